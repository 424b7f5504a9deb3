namespace Hybrid.Runs;

/// <summary>A way to improve a run in steps, several at a time.</summary>
internal interface ISearch
{
    /// <summary>The time that it must leave unused.</summary>
    TimeSpan Reserve { get; set; }

    /// <summary>Whether only that and the time that it needs to finish are left.</summary>
    bool OutOfTime { get; }

    /// <summary>
    /// Does a step that reads only what earlier steps have merged, and returns its merge. So the order of the merges decides the
    /// outcome, and not which thread was quicker.
    /// </summary>
    Action Step(int thread, ulong seed);

    /// <summary>Gives the run the best that it has.</summary>
    void Finish();
}
