namespace Hybrid.Experiments;

/// <summary>What tells one run from another.</summary>
internal sealed record RunKey(Case Case, RunSettings Settings, int Seed)
{
    public override string ToString() => $"{Case} --method {Settings.Method} --seed {Cells.Number(Seed)}";
}

/// <summary>The size of an instance, in the paper's terms.</summary>
internal sealed record Shape(int Periods, int Warehouses, int Retailers)
{
    public static Shape Of(Instance instance)
    {
        var roles = Enumerable.Range(0, instance.Facilities.Count).ToLookup(i => LevelLimits.RoleOf(instance, i));
        return new Shape(instance.Periods, roles[Role.Warehouse].Count(), roles[Role.Retailer].Count());
    }
}

/// <summary>One row of a results file. <c>Suite</c> is the suite's path from that file's folder.</summary>
internal sealed record RunRecord(
    RunKey Key, RunOutcome Outcome, Reference Reference, string Class, string Suite, Machine Machine, string Finished)
{
    public Case Case => Key.Case;
}
