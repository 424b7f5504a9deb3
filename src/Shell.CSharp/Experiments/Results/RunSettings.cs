namespace Hybrid.Experiments;

/// <summary>How a case is solved, apart from the seed. <c>Options</c> holds any further words for <c>hybrid solve</c>.</summary>
internal sealed record RunSettings(string Method, double TimeLimit, int Threads, int? Iterations, string Options)
{
    /// <summary>The method and its limits, as words for <c>hybrid solve</c>.</summary>
    public IEnumerable<string> Arguments => ["--method", Method, .. Limits];

    /// <summary>Everything but the method, as it would be typed.</summary>
    public string Details => string.Join(' ', [.. Limits, Options]).TrimEnd();

    private IEnumerable<string> Limits =>
    [
        "--time-limit", Cells.Number(TimeLimit), "--threads", Cells.Number(Threads),
        .. Iterations is null ? [] : new[] { "--iterations", Cells.Number(Iterations) },
    ];
}
