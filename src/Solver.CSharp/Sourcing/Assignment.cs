using Hybrid.Search;

namespace Hybrid.Sourcing;

/// <summary>One item's demands, each served whole by one run, and the moves that change that.</summary>
internal sealed class Assignment(Catalogue item, Loads loads)
{
    private readonly PlantRun[] _runs = item.Runs;
    private readonly Offer[][] _offers = item.Offers;
    private readonly Served[] _served = [.. item.Demands.Select(demand => new Served { Quantity = demand.Quantity, Run = -1 })];

    // Each run's demands form a list, through Served.Next.
    private readonly int[] _first = [.. item.Runs.Select(_ => -1)];
    private readonly List<(int Demand, int Offer)> _log = [];
    private double _change;

    public IEnumerable<Share> Shares => _served.Select((served, demand) => new Share(demand, served.Offer, 1));

    /// <summary>Serves every demand, from the offers given or else from the cheapest at the present prices.</summary>
    public void Start(IEnumerable<Share> shares)
    {
        foreach (var share in shares.OrderBy(share => share.Part))
        {
            Serve(share.Demand, share.Offer);
        }

        for (var demand = 0; demand < _served.Length; demand++)
        {
            if (_served[demand].Run < 0)
            {
                Serve(demand, BestOffer(demand, -1, mayOpen: true, out _));
            }
        }

        Keep(double.PositiveInfinity);
    }

    /// <summary>A move for each demand.</summary>
    public void Sweep(double temperature, ref Rng rng)
    {
        for (var n = 0; n < _served.Length; n++)
        {
            var (demand, allowance, draw) = (rng.Below(_served.Length), temperature * rng.Exponential(), rng.Fraction());
            var run = _served[demand].Run;
            if (draw < Tuning.Reassigning)
            {
                Reassign(demand, allowance * Tuning.ReassignHeat);
                continue;
            }

            if (draw < Tuning.Reassigning + Tuning.Closing)
            {
                Close(run, allowance);
            }
            else if (Nearby(demand, ref rng) is var offer && _first[_offers[demand][offer].Run] < 0)
            {
                Open(demand, offer, rng.Chance(Tuning.Swapping) ? run : -1, allowance);
            }

            Keep(allowance);
        }
    }

    // The better of a few offers at the present prices.
    private int Nearby(int demand, ref Rng rng)
    {
        var offers = _offers[demand];
        var (best, least) = (0, double.PositiveInfinity);
        for (var draws = 1 + rng.Below(1 + (offers.Length / Tuning.OffersPerDraw)); draws > 0; draws--)
        {
            var offer = rng.Below(offers.Length);
            ref readonly var run = ref _runs[offers[offer].Run];
            var cost = offers[offer].Cost + (loads.Price(run.Capacity) * run.Use * _served[demand].Quantity);
            (best, least) = cost < least ? (offer, cost) : (best, least);
        }

        return best;
    }

    private void Reassign(int demand, double allowance)
    {
        if (BestOffer(demand, _served[demand].Run, mayOpen: false, out var cost) is >= 0 and var offer && cost - Saving(demand) < allowance)
        {
            Serve(demand, offer);
            Keep(allowance);
        }
    }

    /// <summary>Sends a run's demands elsewhere, and gives up once that costs too much.</summary>
    private void Close(int run, double allowance)
    {
        var hope = allowance + _runs[run].Setup + (loads.Price(_runs[run].Capacity) * _runs[run].SetupTime);
        while (_first[run] is >= 0 and var demand && BestOffer(demand, run, mayOpen: false, out var cost) is >= 0 and var offer
            && _change + cost - Saving(demand) < hope)
        {
            Serve(demand, offer);
        }
    }

    /// <summary>Opens a run for a demand and for all others that gain by it, in place of another run if one is given.</summary>
    private void Open(int demand, int offer, int replaced, double allowance)
    {
        var opened = _offers[demand][offer].Run;
        ref readonly var run = ref _runs[opened];
        Serve(demand, offer);
        var price = loads.Price(run.Capacity) * run.Use;
        foreach (var (taker, its, cost) in item.Takers[opened])
        {
            ref readonly var served = ref _served[taker];
            if (cost + (price * served.Quantity) < served.Cost + (loads.Price(served.Capacity) * served.Load) && served.Run != opened
                && cost + loads.Cost(run.Capacity, run.Use * served.Quantity) < Saving(taker))
            {
                Serve(taker, its);
                price = loads.Price(run.Capacity) * run.Use;
            }
        }

        if (replaced >= 0 && _change > allowance)
        {
            Close(replaced, allowance);
        }

        // A run that lost demands to the new one may no longer pay.
        for (int k = 1, moved = _log.Count; k < moved && _change > allowance && _change < allowance + run.Setup; k++)
        {
            var (donor, logged, change) = (_offers[_log[k].Demand][_log[k].Offer].Run, _log.Count, _change);
            if (donor != replaced && donor != opened && _first[donor] >= 0)
            {
                replaced = donor;
                Close(donor, change);
                Undo(_change < change ? _log.Count : logged);
            }
        }
    }

    /// <summary>What is saved by taking a demand from its run.</summary>
    private double Saving(int demand)
    {
        ref readonly var served = ref _served[demand];
        return _first[served.Run] == demand && served.Next < 0
            ? served.Cost + _runs[served.Run].Setup - loads.Cost(served.Capacity, -served.Load - _runs[served.Run].SetupTime)
            : served.Cost - loads.Cost(served.Capacity, -served.Load);
    }

    private int BestOffer(int demand, int except, bool mayOpen, out double least)
    {
        var (offers, quantity, best) = (_offers[demand], _served[demand].Quantity, -1);
        least = double.PositiveInfinity;
        for (var offer = 0; offer < offers.Length && offers[offer].Cost < least; offer++)
        {
            var at = offers[offer].Run;
            if (at != except && (_first[at] >= 0 || mayOpen || at == _runs.Length - 1))
            {
                ref readonly var run = ref _runs[at];
                var cost = offers[offer].Cost + (_first[at] >= 0
                    ? loads.Cost(run.Capacity, run.Use * quantity)
                    : run.Setup + loads.Cost(run.Capacity, run.SetupTime + (run.Use * quantity)));
                (best, least) = cost < least ? (offer, cost) : (best, least);
            }
        }

        return best;
    }

    private void Keep(double allowance)
    {
        Undo(_change <= allowance ? _log.Count : 0);
        _log.Clear();
        _change = 0;
    }

    private void Undo(int logged)
    {
        for (var k = _log.Count - 1; k >= logged; k--)
        {
            Move(_log[k].Demand, _log[k].Offer);
            _log.RemoveAt(k);
        }
    }

    private void Serve(int demand, int offer)
    {
        _log.Add((demand, _served[demand].Offer));
        Move(demand, offer);
    }

    private void Move(int demand, int offer)
    {
        ref var served = ref _served[demand];
        if (served.Run >= 0)
        {
            ref var link = ref _first[served.Run];
            while (link != demand)
            {
                link = ref _served[link].Next;
            }

            link = served.Next;
            var (old, closes) = (_runs[served.Run], _first[served.Run] < 0);
            _change += loads.Add(served.Capacity, -served.Load - (closes ? old.SetupTime : 0)) - served.Cost - (closes ? old.Setup : 0);
        }

        (served.Run, served.Cost) = _offers[demand][offer];
        var (run, opens) = (_runs[served.Run], _first[served.Run] < 0);
        (served.Offer, served.Capacity, served.Load) = (offer, run.Capacity, run.Use * served.Quantity);
        (served.Next, _first[served.Run]) = (_first[served.Run], demand);
        _change += loads.Add(run.Capacity, served.Load + (opens ? run.SetupTime : 0)) + served.Cost + (opens ? run.Setup : 0);
    }

    private struct Served
    {
        public double Quantity;
        public double Load;
        public float Cost;
        public int Run;
        public int Offer;
        public int Capacity;
        public int Next;
    }
}
