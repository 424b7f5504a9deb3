namespace Hybrid.Search;

/// <summary>The best plan so far, and the candidates that polishing might make better than it.</summary>
internal sealed class Shortlist(SearchModel model)
{
    private const int Size = 24;

    /// <summary>The share of its margin that a first polish is hoped to take away.</summary>
    private const double Optimism = 0.5;

    private List<Candidate> _members = [];

    /// <summary>The candidate with the lowest exact cost.</summary>
    public Candidate? Best { get; private set; }

    /// <summary>An estimate above this cannot lead to a better plan, even where inbound goods make estimates too high.</summary>
    public double Cutoff =>
        Best is { } best ? best.Cost - (1.5 * Math.Min(0, best.Margin)) - (0.1 * model.Scales.Negligible) : double.PositiveInfinity;

    public void Add(Candidate candidate)
    {
        var at = _members.FindIndex(other => other.Hash == candidate.Hash);
        if (at < 0)
        {
            _members.Add(candidate);
        }
        else if (candidate.Polishes > 0)
        {
            _members[at] = candidate;
        }

        Best = candidate.Cost < (Best?.Cost ?? double.PositiveInfinity) ? candidate : Best;
    }

    /// <summary>The candidates for which one more polish is likeliest to give a new best plan.</summary>
    public Candidate[] MostPromising(int count)
    {
        _members = [.. _members.Where(candidate => candidate.Estimate < Cutoff).OrderBy(Hope).Take(Size)];
        return [.. _members.Where(candidate => Math.Abs(candidate.Cost - candidate.Estimate) > model.Scales.Negligible).Take(count)];
    }

    // Somewhere between the estimate and the cost, and nearer the cost with each polish.
    private double Hope(Candidate candidate) => candidate.Polishes > 0
        ? candidate.Cost - (Optimism * Math.Min(Math.Abs(candidate.Margin), 2 * Math.Abs(Best!.Margin)) / Math.Sqrt(candidate.Polishes))
        : candidate.Estimate + candidate.Margin - (Optimism * Math.Abs(candidate.Margin));
}
