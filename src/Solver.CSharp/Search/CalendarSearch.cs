using Hybrid.Runs;
using Hybrid.Search.Calendars;
using static Hybrid.Search.Tuning;

namespace Hybrid.Search;

/// <summary>
/// The search, a round at a time. A round's jobs read the population and are seeded by their number, and their results
/// are merged in that order. So the outcome does not depend on which thread ran what.
/// </summary>
internal sealed class CalendarSearch
{
    private readonly Population _population;
    private readonly Explorer[] _explorers;
    private readonly Finisher[] _finishers;
    private readonly List<CalendarSet> _suggested = [];
    private readonly int _threads;
    private Rng _seeds;
    private int _rounds;

    public CalendarSearch(SearchModel model, int threads, int seed, Func<bool> shouldStop)
    {
        (Model, _population, _threads, _seeds) = (model, new Population(model), threads, new Rng((ulong)seed));
        _explorers = [.. Enumerable.Range(0, threads).Select(_ => new Explorer(model, _population, shouldStop))];
        _finishers = [.. Enumerable.Range(0, threads).Select(_ => new Finisher(model, shouldStop))];
    }

    public SearchModel Model { get; }

    public Candidate? Best => _population.Shortlist.Best;

    /// <summary>Lets the next round start from these orders, given by site and period.</summary>
    public void Suggest(Func<Layout.Site, int, bool> orders)
    {
        var calendars = new CalendarSet(Model.PlantRow + 1, Model.Periods);
        for (var row = 0; row <= Model.PlantRow; row++)
        {
            for (var t = 0; t < Model.Periods; t++)
            {
                calendars.Set(row, t, orders(row < Model.PlantRow ? Model.ThreeLevels.Warehouses[row] : Model.ThreeLevels.Plant, t));
            }
        }

        _suggested.Add(calendars);
    }

    /// <summary>Runs one round, sharing the threads with some other jobs, which start first.</summary>
    public void Round(IReadOnlyList<Action> otherJobs)
    {
        var polishing = _population.Shortlist.MostPromising(PolishesPerThread * _threads);
        var jobs = new List<Func<int, Rng, Candidate?>>();
        jobs.AddRange(polishing.Select(Polishing));
        jobs.AddRange(_suggested.SelectMany(calendars => new[] { Adopting(calendars, true), Adopting(calendars, false) }));

        // The first rounds are short, so that a large instance has a good plan soon.
        var explorations = _threads * Math.Min(++_rounds, ExplorationsPerThread + PolishesPerThread - (polishing.Length / _threads));

        // Fresh starts take longest. Late in a round they would leave the other threads idle.
        var fresh = (int)((FreshShare * explorations) + _seeds.Fraction());
        jobs.AddRange(Enumerable.Range(0, explorations).Select(job => Exploring(job < fresh)));
        var (seed, results) = (_seeds.Next(), new (Candidate? Found, List<ulong> Appraised)[jobs.Count]);
        Crew.For(otherJobs.Count + jobs.Count, _threads, (job, thread) =>
        {
            if ((job -= otherJobs.Count) < 0)
            {
                otherJobs[job + otherJobs.Count]();
                return;
            }

            _explorers[thread].Appraised.Clear();
            results[job] = (jobs[job](thread, new Rng(Rng.Mix(seed + (ulong)job))), [.. _explorers[thread].Appraised]);
        });

        _suggested.Clear();
        foreach (var (found, appraised) in results)
        {
            _population.Remember(appraised);
            if (found is not null)
            {
                _population.Add(found);
            }
        }

        _population.Age();
    }

    public double[][] Orders(Candidate polished) => _finishers[0].Orders(polished);

    private Func<int, Rng, Candidate?> Exploring(bool afresh) => (thread, rng) => _explorers[thread].Explore(afresh, ref rng);

    private Func<int, Rng, Candidate?> Polishing(Candidate candidate) =>
        (thread, rng) => _finishers[thread].Polish(candidate, Best, ref rng);

    private Func<int, Rng, Candidate?> Adopting(CalendarSet calendars, bool anneal) =>
        (thread, rng) => _explorers[thread].Adopt(calendars, anneal, ref rng);
}
