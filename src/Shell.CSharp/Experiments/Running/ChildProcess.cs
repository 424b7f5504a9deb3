using System.Diagnostics;

namespace Hybrid.Experiments;

/// <summary>How a child ended. It has no exit code if it had to be killed.</summary>
internal sealed record ChildExit(int? Code, string Errors, double Seconds);

/// <summary>Runs a program under a deadline.</summary>
internal static class ChildProcess
{
    public static async Task<ChildExit> RunAsync(IReadOnlyList<string> words, TimeSpan deadline, CancellationToken stop)
    {
        var start = new ProcessStartInfo(words[0], words.Skip(1)) { RedirectStandardOutput = true, RedirectStandardError = true };
        Lifeline.Attach(start);
        var clock = Stopwatch.StartNew();
        using var child = Process.Start(start) ?? throw new InvalidOperationException($"{words[0]} did not start.");
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(deadline);
        var errors = child.StandardError.ReadToEndAsync(patience.Token);
        try
        {
            var output = child.StandardOutput.BaseStream.CopyToAsync(Stream.Null, patience.Token);
            await Task.WhenAll(child.WaitForExitAsync(patience.Token), output, errors).WaitAsync(patience.Token);
            return new ChildExit(child.ExitCode, await errors, clock.Elapsed.TotalSeconds);
        }
        catch (OperationCanceledException)
        {
            child.Kill(entireProcessTree: true);
            stop.ThrowIfCancellationRequested();
            return new ChildExit(null, "", clock.Elapsed.TotalSeconds);
        }
    }
}
