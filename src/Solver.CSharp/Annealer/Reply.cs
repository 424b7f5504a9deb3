using System.Runtime.CompilerServices;
using Hybrid.Search;
using static Hybrid.Annealer.LevelRecurrence;

namespace Hybrid.Annealer;

/// <summary>A node's best reply to its suppliers' prices over a stretch, with its outflow and its stock at both ends held.</summary>
internal sealed class Reply(State state, Decoder decoder, Pricing pricing)
{
    private readonly double[] _values = state.Values;
    private readonly Graph _graph = state.Graph;
    private readonly LevelRecurrence _recurrence = new();
    private readonly Stretch _stretch = new(state, decoder, pricing);

    // A stage's lane is -1 where it loses sales.
    private readonly (int Lane, int Period, double Quantity)[] _stages = new (int, int, double)[MostStages];

    /// <summary>
    /// Replans periods <paramref name="first"/> to <paramref name="end"/> - 1, leaving the suppliers pending. Setup and holding costs
    /// are blurred by a share <paramref name="blur"/>. With <paramref name="joint"/>, only its periods are free of the shared setup.
    /// </summary>
    public void Replan(Node node, int first, int end, double blur, JointCalendar? joint, ref Rng rng)
    {
        end = Math.Min(end, first + Math.Min(Stretch.Longest, MostStages / (node.Links.Length + 1)));
        if (end <= first)
        {
            return;
        }

        pricing.Prepare(node);
        _stretch.Survey(node.Links[node.Links.Length == 1 ? 0 : rng.Below(node.Links.Length)], first, end);
        if (_stretch.Levels.Count == 1 || Solve(node, first, end, blur, joint, ref rng) is not (>= 0 and var level) || !Trace(node, level))
        {
            return;
        }

        if (node.IsLeaf)
        {
            SetQuantities(node, first, end);
        }
        else
        {
            SetCalendar(node, first, end);
        }
    }

    /// <returns>The best last level, or -1.</returns>
    private int Solve(Node node, int first, int end, double blur, JointCalendar? joint, ref Rng rng)
    {
        var (levels, noise) = (_stretch.Levels, _stretch.Noise);
        _recurrence.Begin(levels.All);
        var (low, high, present) = (0, 0, 0);
        var (forbidden, overflow) = ((float)_graph.Forbidden, (float)_graph.Overflow);
        var tilt = blur * _graph.Price * node.Size * (rng.Fraction() - 0.5);
        for (var t = first; t < end; t++)
        {
            for (var lane = 0; lane < node.Links.Length; lane++)
            {
                var link = node.Links[lane];
                if (link.Most[t] > 0 && pricing.Unit(link, t) is < double.PositiveInfinity and var price)
                {
                    var setup = link.Setup[t] * (blur > 0 ? 1 + (blur * ((2 * rng.Fraction()) - 1)) : 1);
                    setup += link.Joint is { } shared && !(joint?.Has(lane, t) ?? OthersOrder(link, t)) ? shared.Cost[t] : 0;
                    _stages[_recurrence.Stages] = (lane, t, 0);
                    _recurrence.Raise(OfferOf(link, t, setup, price), low, high);
                    high = levels.Count - 1;
                }
            }

            if (node.Lose is { } lose && lose[t] < double.PositiveInfinity && node.Demand[t] > 0)
            {
                _stages[_recurrence.Stages] = (-1, t, 0);
                _recurrence.Raise(new Offer(0, (float)lose[t], Offer.Anything, (float)(node.Demand[t] + noise)), low, high);
                high = levels.Count - 1;
            }

            ref readonly var period = ref _stretch[t];
            var (least, mayOwe) = (period.Empty - period.Used, node.IsLeaf && node.Owe[t] < double.PositiveInfinity);
            var shelf = new Shelf(
                (float)period.Empty, (float)(period.Keeping + tilt), (float)(node.Safety[t] - least), (float)node.Below[t],
                mayOwe ? (float)node.Owe[t] : forbidden, (float)(node.Storage[t] - least + noise), overflow, (float)noise);
            _recurrence.Hold(shelf, low);

            // Levels that break a rule are dropped, unless the present plan is among them.
            present = levels.Reach(period.Supplied, present);
            low = mayOwe ? low : Math.Min(present, levels.Reach(period.Empty, low));
            high = node.Storage[t] < double.PositiveInfinity
                ? Math.Min(high, Math.Max(present, levels.Reach(period.Used + node.Storage[t], low)))
                : high;
        }

        var costs = _recurrence.Costs;
        for (var k = low; end == _graph.Periods && k < costs.Length; k++)
        {
            present = costs[k] < costs[present] ? k : present;
        }

        return float.IsFinite(costs[present]) ? present : -1;
    }

    private bool OthersOrder(Link link, int t) => _values[link.Joint!.Count + t] > (_values[link.Orders + t] > 0 ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Offer OfferOf(Link link, int t, double setup, double price)
    {
        var least = float.MaxNative(Offer.Anything, (float)(link.Least[t] - _stretch.Noise));
        var offer = new Offer((float)setup, (float)price, least, (float)(link.Most[t] + _stretch.Noise), (float)link.Multiple[t]);
        return link.Load is { } load && load.Cap[t] < double.PositiveInfinity ? Loaded(offer, link, load, t) : offer;
    }

    // One item's order may be much of a lane's load, so it sees the whole penalty and not only the present price.
    private Offer Loaded(Offer offer, Link link, Limit load, int t)
    {
        var (penalties, order, use) = (state.Penalties, _values[link.Orders + t], link.Use[t]);
        var others = _values[load.Used + t] - load.Cap[t] - (order > 0 ? link.SetupTime[t] + (use * order) : 0);
        var withSetup = others + link.SetupTime[t];
        var (room, slope) = (-withSetup - penalties.Margin(load, t), penalties.Stiffness * load.Slope);
        return offer with
        {
            Setup = offer.Setup + (float)penalties.Change(load, t, others, withSetup),
            Room = use > 0 ? (float)(Math.Max(0, room) / use) : float.PositiveInfinity,
            OverPrice = (float)(use * (penalties.FlatPrice(load) + (slope * Math.Max(0, -room)))),
            OverSlope = (float)(slope * use * use / 2),
        };
    }

    /// <summary>Reads the quantities back. False if single precision let one through that breaks a rule.</summary>
    private bool Trace(Node node, int level)
    {
        for (var stage = _recurrence.Stages - 1; stage >= 0 && level > 0; stage--)
        {
            if (_recurrence.Back(stage, level) is var from && from != level)
            {
                ref var step = ref _stages[stage];
                var quantity = _stretch.Levels[level] - _stretch.Levels[from];
                step.Quantity =
                    step.Lane < 0 ? Math.Min(quantity, node.Demand[step.Period]) : node.Links[step.Lane].RoundUp(step.Period, quantity);
                if (Math.Abs(step.Quantity - quantity) > node.Tolerance)
                {
                    return false;
                }

                level = from;
            }
        }

        return level == 0;
    }

    private double Next(ref int stage, int lane, int t) =>
        stage < _recurrence.Stages && _stages[stage].Period == t && _stages[stage].Lane == lane ? _stages[stage++].Quantity : 0;

    private void SetQuantities(Node leaf, int first, int end)
    {
        var (stage, supplied) = (0, 0.0);
        for (var t = first; t < end; t++)
        {
            for (var lane = 0; lane < leaf.Links.Length; lane++)
            {
                var (link, order) = (leaf.Links[lane], Next(ref stage, lane, t));
                supplied += order;
                if (Math.Abs(order - _values[link.Orders + t]) > leaf.Tolerance)
                {
                    state.SetOrder(link, t, order);
                }
            }

            if (leaf.Lose is not null)
            {
                var lost = Next(ref stage, -1, t);
                supplied += lost;
                state.SetLost(leaf, t, lost);
            }

            if (Math.Abs(supplied - _stretch[t].Supplied) > leaf.Tolerance)
            {
                state.SetStock(leaf, t, supplied - _stretch[t].Used);
            }
        }
    }

    // An order that brings more than the calendar would ask of it keeps its size by a floor.
    private void SetCalendar(Node node, int first, int end)
    {
        var (stage, supplied) = (0, 0.0);
        (Link? Link, int Period, double Quantity) previous = default;
        for (var t = first; t < end; t++)
        {
            var spare = t == first ? 0 : supplied - _stretch[t - 1].Empty;
            for (var lane = 0; lane < node.Links.Length; lane++)
            {
                var (link, order) = (node.Links[lane], Next(ref stage, lane, t));
                state.SetFloor(link, t, order > 0 ? 0 : Link.Closed);
                if (order == 0)
                {
                    continue;
                }

                if (previous.Link is { } earlier && order < link.Most[t] && spare > link.Least[t] + link.Multiple[t] + node.Tolerance)
                {
                    state.SetFloor(earlier, previous.Period, previous.Quantity);
                }

                (previous, supplied) = ((link, t, order), supplied + order);
            }
        }
    }
}
