namespace Hybrid.Annealer;

/// <summary>
/// Some periods of one node, in terms of its cumulative supply since they began, with the levels of that worth trying: those that
/// empty or fill the shelf, or lie a full or a least order from those, and the present ones.
/// </summary>
internal sealed class Stretch(State state, Decoder decoder, Pricing pricing)
{
    public const int Longest = 24;

    private readonly double[] _values = state.Values;
    private readonly Period[] _periods = new Period[Longest];
    private int _first;
    private int _end;
    private double _multiple;
    private double _tolerance;

    public Levels Levels { get; } = new();

    /// <summary>What single precision may lose of a level.</summary>
    public double Noise { get; private set; }

    private double Last => _periods[_end - _first - 1].Supplied;

    public ref readonly Period this[int t] => ref _periods[t - _first];

    /// <summary>The levels suit the lots and limits of <paramref name="link"/>.</summary>
    public void Survey(Link link, int first, int end)
    {
        var node = link.To;
        (_first, _end, _multiple, _tolerance) = (first, end, link.Multiple[end - 1], node.Tolerance);
        var used = -(first == 0 ? node.Opening : _values[node.Stock + first - 1]);
        for (var t = first; t < end; t++)
        {
            used += node.Need[t] + (node.IsLeaf ? 0 : _values[node.Outflow + t]);
            var low = node.IsLeaf ? node.Low[t] : decoder.Targets[node.Prices + t];
            _periods[t - first] = new Period(used, used + low, used + _values[node.Stock + t], pricing.Keeping(node, t));
        }

        Noise = (4e-7 * (Math.Abs(used) + Last)) + _tolerance;
        var top = end < state.Graph.Periods ? Last : Math.Max(Last, used + node.Safety[end - 1] + link.Least[end - 1] + _multiple);
        Levels.Clear(top, _tolerance);
        if (AddEmptyShelves(link) is var early && (early || link.HasLots || node.IsCapacitated || link.Load is not null))
        {
            AddLimits(link, early);
        }
    }

    private double Up(double level) => _multiple > 0 ? Last + (_multiple * Math.Ceiling((level - Last - _tolerance) / _multiple)) : level;

    private double Down(double level) => _multiple > 0 ? Last + (_multiple * Math.Floor((level - Last + _tolerance) / _multiple)) : level;

    /// <returns>Whether it ever pays to order before the shelf is empty.</returns>
    private bool AddEmptyShelves(Link link)
    {
        var (node, early, carried) = (link.To, false, double.PositiveInfinity);
        for (var t = _first; t < _end; t++)
        {
            ref readonly var period = ref this[t];
            Levels.Add(period.Supplied);
            Levels.Add(Up(period.Empty));
            if (node.Below[t] > 0)
            {
                Levels.Add(Up(period.Used + node.Safety[t]));
            }

            // Sales lost before the first order or after the last need not be whole multiples.
            if (_multiple > 0 && node.Lose is not null && (t < link.Lead || t == state.Graph.Periods - 1))
            {
                Levels.Add(period.Empty);
                Levels.Add(Down(period.Empty));
            }

            var price = link.Most[t] > 0 ? pricing.Unit(link, t) : double.PositiveInfinity;
            early |= carried < price;
            carried = double.MinNative(carried, price) + period.Keeping;
        }

        return early;
    }

    private void AddLimits(Link link, bool early)
    {
        var node = link.To;
        for (var t = _first; t < _end; t++)
        {
            var (before, after) = (t == _first ? 0 : Math.Max(0, Up(this[t - 1].Empty)), Up(this[t].Empty));
            if (link.Least[t] > after - before)
            {
                Levels.Add(Up(before + link.Least[t]));
            }

            if (early)
            {
                Levels.Add(Down(this[t].Used + node.Storage[t]));
            }

            if (node.IsCapacitated)
            {
                var mayFallShort = node.Owe[t] < double.PositiveInfinity || node.Lose is not null;
                Levels.Add(after - link.Most[_end - 1]);
                Levels.Add(early || mayFallShort ? before + link.Most[t] : after - (2 * link.Most[_end - 1]));
            }

            // What an order would have to hand on, or could take over, to fill its lane exactly.
            if (link.Load is { } load && _values[link.Orders + t] > 0 && link.Use[t] > 0)
            {
                var excess = (_values[load.Used + t] - load.Cap[t]) / link.Use[t];
                Levels.Add(Up((t == _first ? 0 : this[t - 1].Supplied) + excess));
                Levels.Add(Down(this[t].Supplied - excess));
            }
        }
    }

    /// <summary>The levels that leave no stock and the least stock, the present level, and the price of keeping a unit.</summary>
    internal readonly record struct Period(double Used, double Empty, double Supplied, double Keeping);
}
