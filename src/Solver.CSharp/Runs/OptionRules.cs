using System.Globalization;
using Hybrid.Infeasibility;

namespace Hybrid.Runs;

/// <summary>What options must satisfy before a run begins.</summary>
internal static class OptionRules
{
    private const int MostThreads = 1024;

    /// <summary>Throws <see cref="ArgumentException"/>, with a message for users, at the first fault.</summary>
    public static void Validate(SolveOptions options, Instance instance)
    {
        Require(Enum.IsDefined(options.Method), "the method must be auto, rffo, rf, fo or mip");
        Require(options.TimeLimit >= TimeSpan.Zero, "the time limit must not be negative");
        Require(options.GapPercent is >= 0 and <= 100, "the gap must be a percentage from 0 to 100");
        Require(options.Threads is >= 1 and <= MostThreads, $"the number of threads must be from 1 to {MostThreads}");
        Require(options.Iterations is null or >= 1, "the number of iterations must be at least 1");
        Require(options.Mip is not null, "the settings of the MIP phases are missing");
        options.Mip!.Validate();
        if (options.Method != Method.Auto)
        {
            Backends.Backend.Require(options.Mip.Solver);
        }

        Require(
            options.Freeze >= 0 && options.Freeze <= instance.Periods,
            $"cannot freeze {options.Freeze} periods: choose from 0 to the instance's {instance.Periods}");
        Require(options.Freeze == 0 || options.Start is not null, "freezing periods needs a start plan to take their orders from");
        if (options.Start is { } start)
        {
            ValidateStart(start, options.Freeze, instance);
        }

        ValidateShortage(options.StartBacklog, "backlog", options, instance);
        ValidateShortage(options.StartLost, "lost sales", options, instance);
    }

    private static void ValidateStart(IReadOnlyList<IReadOnlyList<double>> start, int freeze, Instance instance)
    {
        var rows = instance.SupplyCount == instance.Facilities.Count ? "facilities" : "rows, one for each lane and item";
        Require(
            start.Count == instance.SupplyCount, $"the start plan has {start.Count} {rows}, but the instance has {instance.SupplyCount}");
        var words = new Words(instance);
        for (var s = 0; s < start.Count; s++)
        {
            if (start[s]?.Count != instance.Periods)
            {
                throw new ArgumentException(
                    $"the start plan has {start[s]?.Count ?? 0} periods for {words.Supply(s)}, but the instance has {instance.Periods}");
            }

            for (var t = 0; t < freeze; t++)
            {
                if (start[s][t] is < 0 or > InputLimits.Number)
                {
                    var order = start[s][t].ToString(CultureInfo.InvariantCulture);
                    throw new ArgumentException(
                        $"{words.Supply(s)}, {words.Period(t)}: cannot freeze the order {order}, which is not from 0 to 1e12");
                }
            }
        }
    }

    private static void ValidateShortage(IReadOnlyList<IReadOnlyList<double>>? rows, string what, SolveOptions options, Instance instance)
    {
        if (rows is not null)
        {
            Require(options.Start is not null, $"the {what} of a start plan cannot be used without its orders");
            Require(
                rows.Count == instance.Network.Points.Length && rows.All(row => row?.Count == 0 || row?.Count == instance.Periods),
                $"the {what} of the start plan must have a row for each facility and item, empty or with a number a period");
        }
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
