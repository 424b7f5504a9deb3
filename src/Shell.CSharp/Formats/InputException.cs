namespace Hybrid;

/// <summary>Bad input or usage. Each problem names its file, its place and its cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(params IReadOnlyList<string> problems)
        : base(string.Join(Environment.NewLine, problems)) => Problems = problems;

    /// <summary>One message for each problem.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>Where the content of a file that could not be replaced was saved instead.</summary>
    internal string? SavedAs { get; init; }
}
