namespace Hybrid.Search;

/// <summary>A few good and varied candidates to breed from, fittest first.</summary>
internal sealed class Elite(SearchModel model)
{
    private const int MostPerPlantCalendar = 3;

    // A large instance has many nearly separate parts, and gains in them add up sooner in a small elite.
    private readonly int _size = model.PlantRow * model.Periods > 2000 ? 5 : 16;
    private readonly List<Candidate> _members = [];

    public IReadOnlyList<Candidate> Members => _members;

    /// <summary>The fitness that a newcomer must beat.</summary>
    public double Threshold => _members.Count < _size ? double.PositiveInfinity : _members[^1].Fitness;

    /// <summary>A member, the fitter ones more often.</summary>
    public Candidate Pick(ref Rng rng) => _members[Math.Min(rng.Below(_members.Count), rng.Below(_members.Count))];

    public void Clear() => _members.Clear();

    /// <summary>A candidate takes the place of near ones that are less fit, and no plant calendar may take every place.</summary>
    public void Add(Candidate candidate)
    {
        var near = Math.Max(2, model.PlantRow * model.Periods / 40);
        bool SamePlant(Candidate other) => other.Calendars.SameRow(candidate.Calendars, model.PlantRow);
        bool IsNear(Candidate other) => SamePlant(other) && other.Calendars.Distance(candidate.Calendars) <= near;
        _members.RemoveAll(other => other.Hash == candidate.Hash);
        if (_members.Exists(other => IsNear(other) && other.Fitness <= candidate.Fitness))
        {
            return;
        }

        _members.RemoveAll(IsNear);
        _members.Insert(_members.Count(other => other.Fitness <= candidate.Fitness), candidate);
        if (_members.Count > _size)
        {
            _members.RemoveAt(_members.Count(SamePlant) > MostPerPlantCalendar ? _members.FindLastIndex(SamePlant) : _size);
        }
    }
}
