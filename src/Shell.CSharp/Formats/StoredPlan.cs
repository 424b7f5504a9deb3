namespace Hybrid;

/// <summary>The decisions of a plan file, laid over an instance. They are not checked yet.</summary>
public sealed class StoredPlan
{
    internal StoredPlan(double[][] orders, double? cost, IReadOnlyList<string> unmatched) =>
        (Orders, Cost, Unmatched) = (orders, cost, unmatched);

    /// <summary>
    /// Orders in the rows of <see cref="Checker.Check"/> and by the instance's periods, also for <see cref="SolveOptions.Start"/>;
    /// NaN for a facility or a period that the file does not cover.
    /// </summary>
    public double[][] Orders { get; }

    /// <summary>
    /// Backlog for <see cref="Checker.CheckWithShortage"/> or <see cref="SolveOptions.StartBacklog"/>: a row for each facility and
    /// item, empty for zeros. Null if the file's format holds none.
    /// </summary>
    public double[][]? Backlog { get; internal init; }

    /// <summary>Lost sales, in the same way. In a best-effort plan they include the demand that is dropped.</summary>
    public double[][]? Lost { get; internal init; }

    /// <summary>The cost that the file states, if it does. An edit to the orders leaves it out of date.</summary>
    public double? Cost { get; }

    /// <summary>The facilities, items, lanes and periods that the file has and the instance lacks, in words.</summary>
    public IReadOnlyList<string> Unmatched { get; }

    /// <summary>Whether the file says that the plan falls short of the rules.</summary>
    internal bool IsBestEffort { get; init; }

    /// <summary>Null if the file's format holds orders alone.</summary>
    internal Decisions? Decisions => Backlog is { } backlog && Lost is { } lost ? new Decisions(Orders, backlog, lost) : null;
}
