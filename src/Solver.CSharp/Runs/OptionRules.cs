using System.Globalization;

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
        Require(
            options.Freeze >= 0 && options.Freeze <= instance.Periods,
            $"cannot freeze {options.Freeze} periods: choose from 0 to the instance's {instance.Periods}");
        Require(options.Freeze == 0 || options.Start is not null, "freezing periods needs a start plan to take their orders from");
        if (options.Start is { } start)
        {
            ValidateStart(start, options.Freeze, instance);
        }
    }

    private static void ValidateStart(IReadOnlyList<IReadOnlyList<double>> start, int freeze, Instance instance)
    {
        Require(
            start.Count == instance.Facilities.Count,
            $"the start plan has {start.Count} facilities, but the instance has {instance.Facilities.Count}");
        for (var i = 0; i < start.Count; i++)
        {
            var name = instance.Facilities[i].Name;
            Require(
                start[i]?.Count == instance.Periods,
                $"the start plan has {start[i]?.Count ?? 0} periods for {name}, but the instance has {instance.Periods}");
            for (var t = 0; t < freeze; t++)
            {
                if (start[i][t] is < 0 or > InputLimits.Number)
                {
                    var order = start[i][t].ToString(CultureInfo.InvariantCulture);
                    throw new ArgumentException(
                        $"{name}, period {instance.PeriodLabels[t]}: cannot freeze the order {order}, which is not from 0 to 1e12");
                }
            }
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
