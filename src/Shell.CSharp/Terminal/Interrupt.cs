using System.Runtime.InteropServices;

namespace Hybrid.Terminal;

/// <summary>Turns Ctrl-C, or a request to terminate, into a cancellation. A later one ends the process as usual.</summary>
internal sealed class Interrupt : IDisposable
{
    // `dotnet run` and `timeout` pass on a signal that the process has also received itself.
    private const long EchoMilliseconds = 500;

    // On Windows, SIGQUIT is Ctrl-Break, which is how one program interrupts another.
    private static readonly PosixSignal[] Signals = OperatingSystem.IsWindows()
        ? [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGQUIT]
        : [PosixSignal.SIGINT, PosixSignal.SIGTERM];

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public Interrupt() =>
        registrations = Array.ConvertAll(Signals, kind => PosixSignalRegistration.Create(kind, Handle));

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        var now = Environment.TickCount64;
        var first = Interlocked.CompareExchange(ref firstSignal, now, 0);
        context.Cancel = first == 0 || now - first < EchoMilliseconds;
        if (first == 0)
        {
            source.Cancel();
        }
    }
}
