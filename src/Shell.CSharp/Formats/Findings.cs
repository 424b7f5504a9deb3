namespace Hybrid.Formats;

/// <summary>Gathers the errors of a read, so that the user sees them all at once, and passes its warnings on.</summary>
internal sealed class Findings(ReadOptions options)
{
    private const int ErrorsListed = 200;
    private const int WarningsListed = 50;
    private readonly List<string> errors = [];
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private int errorCount;
    private int warningCount;

    public bool HasErrors => errorCount > 0;

    /// <summary>Whether further errors are only counted, so that no work should go into their wording.</summary>
    public bool IsFull => errorCount >= ErrorsListed;

    /// <summary>What was added up, assumed or left out as a matter of course, for the digest.</summary>
    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<string> Warnings => warnings;

    public void Note(string place, string fact) => notes.Add($"{place}: {fact}");

    public void Error(string place, string cause)
    {
        if (errorCount++ < ErrorsListed)
        {
            errors.Add($"{place}: {cause}");
        }
    }

    public void Warn(string place, string cause)
    {
        if (warningCount++ <= WarningsListed)
        {
            warnings.Add(warningCount <= WarningsListed ? $"{place}: {cause}" : "further warnings are not shown");
            options.OnWarning?.Invoke(warnings[^1]);
        }
    }

    /// <summary>Keeps the errors of a step that cannot go on, such as opening a file.</summary>
    public void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (InputException failure)
        {
            errors.AddRange(failure.Problems);
            errorCount += failure.Problems.Count;
        }
    }

    public void ThrowIfAny()
    {
        if (HasErrors)
        {
            throw new InputException(errorCount > errors.Count ? [.. errors, $"and {errorCount - errors.Count} more errors"] : errors);
        }
    }
}
