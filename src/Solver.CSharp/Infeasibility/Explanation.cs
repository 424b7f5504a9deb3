using static Hybrid.Infeasibility.Words;

namespace Hybrid.Infeasibility;

/// <summary>Puts a diagnosis into a planner's words.</summary>
/// <param name="subject">The relaxation that has no flow.</param>
/// <param name="frozen">How many of the first periods' firm orders come from a start plan.</param>
internal sealed class Explanation(Subject subject, int frozen)
{
    private const int MostCauses = 5;
    private const int MostAdvice = 10;
    private const int MostPeriods = 6;

    private readonly Words _words = new(subject.Instance);

    public List<string> Of(Diagnosis diagnosis)
    {
        var contradictions = diagnosis.Contradictions.GroupBy(entry => (entry.Place, entry.Field)).ToList();
        var advice = (diagnosis.Changes ?? []).GroupBy(entry => (entry.Place, Noun(entry), Rises(entry))).ToList();
        return
        [
            .. contradictions.Take(MostCauses).Select(group => Contradiction([.. group])),
            .. Rest([.. contradictions.Skip(MostCauses).SelectMany(group => group)], "Limits also contradict each other at"),
            .. diagnosis.Shortfalls.Take(MostCauses).Select(Shortfall),
            .. Rest([.. diagnosis.Shortfalls.Skip(MostCauses).SelectMany(s => s.Whole.Causes)], "More is short or left over at"),
            .. subject.Recounted([.. diagnosis.Contradictions, .. diagnosis.Shortfalls.SelectMany(s => s.Whole.Limits)]),
            .. advice.Take(MostAdvice).Select((group, k) => $"{(k == 0 ? "To get a plan," : "Also")} {Advice([.. group])}."),
            .. Rest([.. advice.Skip(MostAdvice).SelectMany(group => group)], "Changes like these are also needed at"),
        ];
    }

    private string[] Rest(Entry[] entries, string lead) => entries.Length == 0 ? [] : [$"{lead} {Places(entries)}."];

    private string Contradiction(Entry[] changes)
    {
        var (first, others) = (changes[0], changes[1..]);
        var (i, t) = (first.Place, first.Period);
        var order = $"the {Noun(first with { Field = Field.FirmOrder })} of {Number(subject.Network.Supplies[i].FirmOrders[t])}";
        var limit = Number(first.ValueIn(subject.Network));
        var cause = first.Field switch
        {
            Field.StorageCapacity => $"the safety stock of {Number(first.Value)} is above the storage capacity of {limit}",
            Field.Capacity => $"{order} is above the capacity of {limit}",
            _ => $"{order} would arrive after the last period",
        };
        var again = others.Length == 0 ? "" : $" The like holds in {_words.Periods(others.Select(entry => entry.Period))}.";
        return $"{_words.Lane(i)}{subject.Item(", ")}, {_words.Period(t)}: {cause}.{again}";
    }

    private string Shortfall(Shortfall shortfall)
    {
        var cut = shortfall.Whole;
        var (by, required, possible) = (_words.Period(cut.Period), Rounded(cut.Required), Rounded(cut.Possible));
        var state = cut.IsSurplus ? "left over" : "short";
        var balance = cut.IsSurplus
            ? $"there is no room for {Fields(cut.Causes)}. That is {required} in all, and at most {possible} can be used or stored"
            : $"there is not enough for {Fields(cut.Causes)}. That takes {required}, and at most {possible} can be there in time";
        var first = shortfall.Earliest is { } e ? $" Already by {_words.Period(e.Period)}, {Rounded(e.Amount)} is {state}." : "";
        return $"By {by}, {Rounded(cut.Amount)}{subject.Goods} is {state}: {balance}.{first} It is limited by {Fields(cut.Limits)}.";
    }

    private string Advice(Entry[] changes)
    {
        Array.Sort(changes, (a, b) => a.Period.CompareTo(b.Period));
        var first = changes[0];
        var change = $"{(Rises(first) ? "raise" : "lower")} the {Noun(first)} of {_words.Lane(first.Place)}{subject.Item(" for ")}";
        var isCeiling = first.Field is Field.Capacity or Field.StorageCapacity;
        if (changes.Length > MostPeriods && (isCeiling || first.Field == Field.SafetyStock))
        {
            // These limits can be loosened further than needed, so one number serves for all the periods.
            var value = isCeiling ? $"least {Shown(changes.MaxBy(c => c.Value))}" : $"most {Shown(changes.MinBy(c => c.Value))}";
            var periods = Enumerable.Range(first.Period, changes[^1].Period - first.Period + 1);
            return $"{change} to at {value} in {_words.Periods(periods)}";
        }

        var steps = changes.Select(c => $"from {Number(c.ValueIn(subject.Network))} to {Shown(c)} in {_words.Period(c.Period)}");
        return $"{change} {List(steps)}";
    }

    private string Fields(IEnumerable<Entry> entries) => List(entries.OrderBy(entry => entry.Field).GroupBy(Noun).Select(group =>
        group.First().Field is Field.LeadTime or Field.OpeningStock
            ? $"the {group.Key} of {_words.Lanes(group.Select(entry => entry.Place))}"
            : $"the {group.Key} of {Places([.. group])}"));

    private string Places(IReadOnlyCollection<Entry> entries) =>
        $"{_words.Lanes(entries.Select(entry => entry.Place))} in {_words.Periods(entries.Select(entry => entry.Period))}";

    private bool Rises(Entry change) => change.Value > change.ValueIn(subject.Network);

    private string Noun(Entry entry) => entry.Field switch
    {
        Field.Demand => "demand",
        Field.SafetyStock => "safety stock",
        Field.Capacity => "capacity",
        Field.StorageCapacity => "storage capacity",
        Field.FirmOrder => entry.Period < frozen ? "frozen order" : "firm order",
        Field.LeadTime => "lead time",
        Field.Inbound => "inbound",
        _ => "opening stock",
    };

    // A limit is rounded up, so that the number on the screen is enough.
    private static string Shown(Entry change) => change is { Field: Field.Capacity or Field.StorageCapacity, Value: >= 1 }
        ? Number(Math.Ceiling((change.Value * 100) - 1e-7) / 100)
        : Number(change.Value);

    private static string Rounded(double value) => Number(value < 1 ? value : Math.Round(value, 2));
}
