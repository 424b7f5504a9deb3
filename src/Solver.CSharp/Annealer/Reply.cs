using Hybrid.Search;
using static Hybrid.Annealer.LevelRecurrence;

namespace Hybrid.Annealer;

/// <summary>
/// A node's best reply to its suppliers' prices over a window, with its outflow and its stock at both ends held. It is exact among
/// the levels that empty or fill the shelf, or lie a full or a least order from those.
/// </summary>
internal sealed class Reply(State state, Decoder decoder, Pricing pricing)
{
    public const int LongestWindow = 24;

    private readonly double[] _values = state.Values;
    private readonly Graph _graph = state.Graph;
    private readonly LevelRecurrence _recurrence = new();
    private readonly Levels _levels = new();

    // By period of the window: the cumulative supply that leaves no stock, and the present one.
    private readonly double[] _used = new double[LongestWindow];
    private readonly double[] _supplied = new double[LongestWindow];
    private readonly (Link? Link, int Period, double Quantity)[] _stages = new (Link?, int, double)[MostStages];
    private readonly double[] _keeping = new double[LongestWindow];
    private double _noise;

    /// <summary>
    /// Replans periods <paramref name="first"/> to <paramref name="end"/> - 1, leaving the suppliers pending. Setup costs and prices
    /// are blurred by a share <paramref name="blur"/>. With <paramref name="joint"/>, only its periods are free of the shared setup.
    /// </summary>
    public void Replan(Node node, int first, int end, double blur, JointCalendar? joint, ref Rng rng)
    {
        end = Math.Min(end, first + Math.Min(LongestWindow, MostStages / (node.Links.Length + 1)));
        if (end <= first)
        {
            return;
        }

        pricing.Prepare(node);
        Survey(node, first, end);
        ChooseLevels(node, first, end, ref rng);
        if (_levels.Count > 1 && Solve(node, first, end, blur, joint, ref rng) is >= 0 and var level && Trace(node, level))
        {
            Apply(node, first, end);
        }
    }

    private void Survey(Node node, int first, int end)
    {
        var used = -(first == 0 ? node.Opening : _values[node.Stock + first - 1]);
        for (var t = first; t < end; t++)
        {
            used += node.Need[t] + (node.IsLeaf ? 0 : _values[node.Outflow + t]);
            (_used[t - first], _supplied[t - first]) = (used, used + _values[node.Stock + t]);
            _keeping[t - first] = pricing.Keeping(node, t);
        }

        _noise = (4e-7 * (Math.Abs(used) + _supplied[end - first - 1])) + node.Tolerance;
    }

    private double Low(Node node, int t) => node.IsLeaf ? node.Low[t] : decoder.Targets[node.Prices + t];

    private void ChooseLevels(Node node, int first, int end, ref Rng rng)
    {
        var (count, link) = (end - first, node.Links.Length == 1 ? node.Links[0] : node.Links[rng.Below(node.Links.Length)]);
        var (multiple, least, last) = (link.Multiple[end - 1], link.Least[end - 1], _supplied[count - 1]);
        var top = end < _graph.Periods ? last : Math.Max(last, _used[count - 1] + node.Safety[end - 1] + least + multiple);
        _levels.Clear(top, node.Tolerance);
        double Up(double level) => multiple > 0 ? last + (multiple * Math.Ceiling((level - last - node.Tolerance) / multiple)) : level;
        double Down(double level) => multiple > 0 ? last + (multiple * Math.Floor((level - last + node.Tolerance) / multiple)) : level;

        var (early, carried) = (false, double.PositiveInfinity);
        for (var t = first; t < end; t++)
        {
            _levels.Add(_supplied[t - first]);
            _levels.Add(Up(_used[t - first] + Low(node, t)));
            if (node.Below[t] > 0)
            {
                _levels.Add(Up(_used[t - first] + node.Safety[t]));
            }

            if (multiple > 0 && node.Lose is not null && (t < link.Lead || t == _graph.Periods - 1))
            {
                _levels.Add(_used[t - first] + node.Low[t]);
                _levels.Add(Down(_used[t - first] + node.Low[t]));
            }

            var price = link.Most[t] > 0 ? pricing.Unit(link, t) : double.PositiveInfinity;
            early |= carried < price;
            carried = Math.Min(carried, price) + _keeping[t - first];
        }

        for (var t = first; t < end; t++)
        {
            var before = t == first ? 0 : Math.Max(0, Up(_used[t - first - 1] + Low(node, t - 1)));
            var after = Up(_used[t - first] + Low(node, t));
            if (least > after - before)
            {
                _levels.Add(Up(before + least));
            }

            if (early)
            {
                _levels.Add(Down(_used[t - first] + node.Storage[t]));
            }

            if (node.IsCapacitated)
            {
                _levels.Add(after - link.Most[end - 1]);
                _levels.Add(early || node.Owe[t] < double.PositiveInfinity || node.Lose is not null
                    ? before + link.Most[t]
                    : after - (2 * link.Most[end - 1]));
            }

            // What an order would have to hand on, or could take over, to fill its lane exactly.
            if (link.Load is { } load && _values[link.Orders + t] > 0 && link.Use[t] > 0)
            {
                var excess = (_values[load.Used + t] - load.Cap[t]) / link.Use[t];
                _levels.Add(Up((t == first ? 0 : _supplied[t - first - 1]) + excess));
                _levels.Add(Down(_supplied[t - first] - excess));
            }
        }
    }

    /// <returns>The best last level, or -1.</returns>
    private int Solve(Node node, int first, int end, double blur, JointCalendar? joint, ref Rng rng)
    {
        _recurrence.Begin(_levels.All);
        var (low, high, present) = (0, 0, 0);
        var (forbidden, tilt) = ((float)_graph.Forbidden, blur * _graph.Price * node.Size * (rng.Fraction() - 0.5));
        for (var t = first; t < end; t++)
        {
            for (var l = 0; l < node.Links.Length; l++)
            {
                var link = node.Links[l];
                if (link.Most[t] > 0 && pricing.Unit(link, t) is < double.PositiveInfinity and var price)
                {
                    var setup = link.Setup[t] * (blur > 0 ? 1 + (blur * ((2 * rng.Fraction()) - 1)) : 1);
                    if (link.Joint is { } shared && !(joint?.Has(l, t) ?? _values[shared.Count + t] > (_values[link.Orders + t] > 0 ? 1 : 0)))
                    {
                        setup += shared.Cost[t];
                    }

                    _stages[_recurrence.Stages] = (link, t, 0);
                    _recurrence.Raise(OfferOf(link, t, setup, price), low, high);
                    high = _levels.Count - 1;
                }
            }

            if (node.Lose is { } lose && lose[t] < double.PositiveInfinity && node.Demand[t] > 0)
            {
                _stages[_recurrence.Stages] = (null, t, 0);
                _recurrence.Raise(new Offer(0, (float)lose[t], float.Epsilon, (float)(node.Demand[t] + _noise)), low, high);
                high = _levels.Count - 1;
            }

            var (used, least, mayOwe) = (_used[t - first], Low(node, t), node.IsLeaf && node.Owe[t] < double.PositiveInfinity);
            var shelf = new Shelf(
                (float)(used + least), (float)(_keeping[t - first] + tilt), (float)(node.Safety[t] - least), (float)node.Below[t],
                mayOwe ? (float)node.Owe[t] : forbidden, (float)(node.Storage[t] - least + _noise), (float)_graph.Overflow, (float)_noise);
            _recurrence.Hold(shelf, low);

            // Levels that break a rule are dropped, unless the present plan is among them.
            present = _levels.Reach(_supplied[t - first], present);
            low = mayOwe ? low : Math.Min(present, _levels.Reach(used + least, low));
            high = node.Storage[t] < double.PositiveInfinity
                ? Math.Min(high, Math.Max(present, _levels.Reach(used + node.Storage[t], low)))
                : high;
        }

        var costs = _recurrence.Costs;
        for (var k = low; end == _graph.Periods && k < costs.Length; k++)
        {
            present = costs[k] < costs[present] ? k : present;
        }

        return float.IsFinite(costs[present]) ? present : -1;
    }

    private Offer OfferOf(Link link, int t, double setup, double price)
    {
        var (least, most) = (MathF.Max(float.Epsilon, (float)(link.Least[t] - _noise)), (float)(link.Most[t] + _noise));
        if (link.Load is not { } load || load.Cap[t] == double.PositiveInfinity)
        {
            return new Offer((float)setup, (float)price, least, most, (float)link.Multiple[t]);
        }

        var (penalties, order, use) = (state.Penalties, _values[link.Orders + t], link.Use[t]);
        var others = _values[load.Used + t] - load.Cap[t] - (order > 0 ? link.SetupTime[t] + (use * order) : 0);
        var withSetup = others + link.SetupTime[t];
        setup += penalties.Change(load, t, others, withSetup);
        var (room, slope) = (-withSetup - penalties.Margin(load, t), penalties.Stiffness * load.Slope);
        var overPrice = use * (penalties.FlatPrice(load) + (slope * Math.Max(0, -room)));
        return new Offer(
            (float)setup, (float)price, least, most, (float)link.Multiple[t],
            use > 0 ? (float)(Math.Max(0, room) / use) : float.PositiveInfinity, (float)overPrice, (float)(slope * use * use / 2));
    }

    /// <summary>Reads the quantities back. False if single precision let one through that breaks a rule.</summary>
    private bool Trace(Node node, int level)
    {
        for (var stage = _recurrence.Stages - 1; stage >= 0; stage--)
        {
            var from = _recurrence.Back(stage, level);
            if (from != level)
            {
                ref var step = ref _stages[stage];
                var quantity = _levels[level] - _levels[from];
                step.Quantity = step.Link?.RoundUp(step.Period, quantity) ?? Math.Min(quantity, node.Demand[step.Period]);
                if (Math.Abs(step.Quantity - quantity) > node.Tolerance)
                {
                    return false;
                }
            }

            level = from;
        }

        return level == 0;
    }

    private void Apply(Node node, int first, int end)
    {
        var (stage, stages, supplied) = (0, _recurrence.Stages, 0.0);
        (Link? Link, int Period, double Quantity) previous = default;
        for (var t = first; t < end; t++)
        {
            var spare = t > first && supplied - _used[t - first - 1] > Low(node, t - 1) + node.Tolerance;
            foreach (var link in node.Links)
            {
                var order = stage < stages && _stages[stage].Period == t && _stages[stage].Link == link ? _stages[stage++].Quantity : 0;
                supplied += order;
                if (node.IsLeaf)
                {
                    state.SetOrder(link, t, Math.Abs(order - _values[link.Orders + t]) > node.Tolerance ? order : _values[link.Orders + t]);
                    continue;
                }

                state.SetFloor(link, t, order > 0 ? 0 : Link.Closed);
                if (order > 0)
                {
                    // An order that brings more than the calendar asks of it keeps its size by a floor.
                    var lot = link.Least[t] + link.Multiple[t];
                    if (spare && previous.Link is { } earlier && order < link.Most[t]
                        && supplied - order - _used[t - first - 1] > Low(node, t - 1) + lot)
                    {
                        state.SetFloor(earlier, previous.Period, previous.Quantity);
                    }

                    previous = (link, t, order);
                }
            }

            if (node.Lose is not null)
            {
                var lost = stage < stages && _stages[stage].Period == t ? _stages[stage++].Quantity : 0;
                supplied += lost;
                state.SetLost(node, t, lost);
            }

            if (node.IsLeaf && Math.Abs(supplied - _supplied[t - first]) > node.Tolerance)
            {
                state.SetStock(node, t, supplied - _used[t - first]);
            }
        }
    }
}
