namespace Hybrid.Search;

/// <summary>What the search remembers between rounds: varied good candidates to breed from, and promising ones to polish.</summary>
internal sealed class Population(SearchModel model)
{
    private const int MostSeen = 1 << 20;
    private static readonly int EliteSize = (int)Tune.Get("elite", 12), Shortlist = (int)Tune.Get("short", 24), PerPlant = (int)Tune.Get("perplant", 3);
    private static readonly double Near = Tune.Get("near", 0.1), Optimism = Tune.Get("optimism", 0.5);

    private readonly List<Candidate> _elite = [];
    private readonly List<Candidate> _shortlist = [];
    private readonly HashSet<ulong> _seen = [];

    /// <summary>Lowest estimate first.</summary>
    public IReadOnlyList<Candidate> Elite => _elite;

    /// <summary>The candidate with the lowest exact cost.</summary>
    public Candidate? Best { get; private set; }

    /// <summary>An estimate above this is of no use.</summary>
    public double Cutoff => _elite.Count < EliteSize ? double.PositiveInfinity : Math.Max(_elite[^1].Estimate, Best?.Cost ?? 0);

    public bool HasSeen(ulong hash) => _seen.Contains(hash);

    public void Remember(List<ulong> hashes)
    {
        if (_seen.Count > MostSeen)
        {
            _seen.Clear();
        }

        _seen.UnionWith(hashes);
    }

    /// <summary>An elite candidate, the better ones more often.</summary>
    public Candidate Pick(ref Rng rng) => _elite[Math.Min(rng.Below(_elite.Count), rng.Below(_elite.Count))];

    public void Add(Candidate candidate)
    {
        if (!_shortlist.Exists(other => other.Hash == candidate.Hash))
        {
            _shortlist.Add(candidate);
        }

        // A candidate takes the place of near ones that are worse, and no plant calendar may fill the elite.
        var near = Math.Max(2, Near * model.PlantRow * model.Periods / 4);
        bool SamePlant(Candidate other) => other.Calendars.SameRow(candidate.Calendars, model.PlantRow);
        bool IsNear(Candidate other) => SamePlant(other) && other.Calendars.Distance(candidate.Calendars) <= near;
        if (_elite.Exists(other => IsNear(other) && other.Estimate <= candidate.Estimate))
        {
            return;
        }

        _elite.RemoveAll(IsNear);
        _elite.Insert(_elite.Count(other => other.Estimate <= candidate.Estimate), candidate);
        if (_elite.Count > EliteSize)
        {
            _elite.RemoveAt(_elite.Count(SamePlant) > PerPlant ? _elite.FindLastIndex(SamePlant) : EliteSize);
        }
    }

    public void AddPolished(Candidate candidate)
    {
        var at = _shortlist.FindIndex(other => other.Hash == candidate.Hash);
        if (at >= 0)
        {
            _shortlist[at] = (candidate.Cost < _shortlist[at].Cost ? candidate : _shortlist[at]) with { Polishes = _shortlist[at].Polishes + 1, Estimate = candidate.Estimate, Prices = candidate.Prices };
        }

        if (_elite.RemoveAll(other => other.Hash == candidate.Hash) > 0)
        {
            _elite.Insert(_elite.Count(other => other.Estimate <= candidate.Estimate), candidate);
        }

        Best = Best is null || candidate.Cost < Best.Cost ? candidate : Best;
    }

    /// <summary>The candidates for which one more polish is likeliest to give a new best plan.</summary>
    public Candidate[] ToPolish(int count)
    {
        var best = Best?.Cost ?? double.PositiveInfinity;
        _shortlist.RemoveAll(candidate => candidate.Estimate >= best - (1e-4 * model.RetailerScale) && candidate.Hash != Best?.Hash);
        Candidate[] ranked = [.. _shortlist.OrderBy(Hope).Take(Shortlist)];
        _shortlist.Clear();
        _shortlist.AddRange(ranked);
        return [.. ranked.Where(candidate => candidate.Cost - candidate.Estimate > 1e-2 * model.RetailerScale).Take(count)];
    }

    // Somewhere between the estimate and the cost, and nearer the cost with each polish.
    private double Hope(Candidate candidate) =>
        candidate.Polishes > 0 ? candidate.Cost - ((candidate.Cost - candidate.Estimate) * Optimism / Math.Sqrt(candidate.Polishes))
        : candidate.Estimate + (Best is { } best ? (1 - Optimism) * Math.Max(0, best.Cost - best.Estimate) : 0);
}
