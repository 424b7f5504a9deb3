using static Hybrid.Search.Tuning;

namespace Hybrid.Search;

/// <summary>What the search remembers between rounds.</summary>
internal sealed class Population(SearchModel model)
{
    private const int MostSeen = 1 << 20;

    private readonly HashSet<ulong> _seen = [];
    private readonly List<Candidate> _retired = [];
    private double _record = double.PositiveInfinity;
    private int _age;
    private int _ageAtRecord;

    public Elite Elite { get; } = new(model);

    public Shortlist Shortlist { get; } = new(model);

    /// <summary>How far above its estimate a new candidate's cost is likely to be.</summary>
    public double UsualMargin => Shortlist.Best?.Margin ?? 0;

    /// <summary>An estimate above this is of no use.</summary>
    public double Cutoff => Math.Max(Elite.Threshold - UsualMargin + (Narrowing * Math.Abs(UsualMargin)), Shortlist.Cutoff);

    /// <summary>Whether calendars with this hash have been appraised.</summary>
    public bool HasSeen(ulong hash) => _seen.Contains(hash);

    public void Remember(IEnumerable<ulong> hashes)
    {
        if (_seen.Count > MostSeen)
        {
            _seen.Clear();
        }

        _seen.UnionWith(hashes);
    }

    public void Add(Candidate candidate)
    {
        Shortlist.Add(candidate);
        var hope = Narrowing * Math.Min(Math.Abs(candidate.Margin), 2 * Math.Abs(UsualMargin));
        candidate = candidate with { Fitness = candidate.Estimate + candidate.Margin - hope };
        if (candidate.Polishes == 0 || Elite.Members.Any(member => member.Hash == candidate.Hash))
        {
            Elite.Add(candidate);
        }
    }

    /// <summary>Ends a round. An elite that has stalled retires; when the next one stalls, the two are merged.</summary>
    public void Age()
    {
        _age++;
        if (Elite.Members.Count > 0 && Elite.Members[0].Fitness < _record - (0.01 * model.Scales.Warehouse))
        {
            (_record, _ageAtRecord) = (Elite.Members[0].Fitness, _age);
        }

        if (_age - _ageAtRecord < Patience + (_ageAtRecord / 2))
        {
            return;
        }

        if (_retired.Count == 0)
        {
            _retired.AddRange(Elite.Members.Take(4));
            Elite.Clear();
            _seen.Clear();
        }
        else
        {
            _retired.ForEach(Elite.Add);
            _retired.Clear();
        }

        (_record, _age, _ageAtRecord) = (double.PositiveInfinity, 0, 0);
    }
}
