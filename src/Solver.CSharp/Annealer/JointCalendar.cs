using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>
/// The best periods in which a leaf facility orders anything, by Wagner and Whitin's recurrence over the sum of its items.
/// Each item then replies within those periods.
/// </summary>
internal sealed class JointCalendar(State state, Pricing pricing)
{
    private const int Longest = Stretch.Longest;
    private const int LongestCycle = 10;

    private readonly double[] _values = state.Values;
    private readonly double[] _needs = new double[Longest];
    private readonly double[] _keeping = new double[Longest];
    private readonly double[] _toGo = new double[Longest + 1];
    private readonly (int Lane, int Length)[] _choice = new (int, int)[Longest];
    private readonly int[] _laneOf = new int[Longest];
    private readonly bool[] _needed = new bool[Longest];

    // By lane, first period and length: what the items add to a cycle.
    private double[] _cycles = [];
    private int _first;

    public bool Has(int lane, int t) => _laneOf[t - _first] == lane;

    public void Choose(Node[] items, int first, int end, double blur, ref Rng rng)
    {
        var (count, lanes) = (end - first, items[0].Links.Length);
        _cycles = _cycles.Length >= lanes * Longest * LongestCycle ? _cycles : new double[lanes * Longest * LongestCycle];
        Array.Clear(_cycles, 0, lanes * count * LongestCycle);
        Array.Clear(_needed);
        _first = first;
        foreach (var node in items)
        {
            pricing.Prepare(node);
            AddItem(node, count);
        }

        _toGo[count] = 0;
        for (var k = count - 1; k >= 0; k--)
        {
            (_toGo[k], _choice[k]) = (_needed[k] ? double.MaxValue : _toGo[k + 1], (-1, 1));
            for (var l = 0; l < lanes; l++)
            {
                var setup = (items[0].Links[l].Joint?.Cost[first + k] ?? 0) * (1 + (blur * ((2 * rng.Fraction()) - 1)));
                for (var length = 1; length <= Math.Min(LongestCycle, count - k); length++)
                {
                    var cost = setup + _cycles[(((l * count) + k) * LongestCycle) + length - 1] + _toGo[k + length];
                    (_toGo[k], _choice[k]) = cost < _toGo[k] ? (cost, (l, length)) : (_toGo[k], _choice[k]);
                }
            }
        }

        Array.Fill(_laneOf, -1);
        for (var k = 0; k < count; k += _choice[k].Length)
        {
            _laneOf[k] = _choice[k].Lane;
        }
    }

    // The item must receive as much in the window as it does now, each unit by when it is needed.
    private void AddItem(Node node, int count)
    {
        var (total, covered) = (0.0, 0.0);
        var lacking = -(_first == 0 ? node.Opening : _values[node.Stock + _first - 1]);
        foreach (var link in node.Links)
        {
            foreach (var order in _values.AsSpan(link.Orders + _first, count))
            {
                total += order;
            }
        }

        for (int k = 0, t = _first; k < count; k++, t++)
        {
            lacking += node.Need[t] - (node.Lose is null ? 0 : _values[node.Lost + t]);
            var level = k == count - 1 ? total : Math.Clamp(lacking + node.Safety[t], covered, total);
            (_needs[k], covered, _keeping[k]) = (level - covered, level, pricing.Keeping(node, t));
            _needed[k] |= _needs[k] > node.Tolerance;
        }

        for (var l = 0; l < node.Links.Length; l++)
        {
            var link = node.Links[l];
            for (var k = 0; k < count; k++)
            {
                var t = _first + k;
                var unit = Math.Min(link.Most[t] > 0 ? pricing.Unit(link, t) : double.PositiveInfinity, state.Graph.Forbidden);
                var cycles = _cycles.AsSpan(((l * count) + k) * LongestCycle, Math.Min(LongestCycle, count - k));
                var (cost, quantity) = (0.0, 0.0);
                for (var j = 0; j < cycles.Length; j++)
                {
                    (cost, quantity) = (cost + (unit * _needs[k + j]), quantity + _needs[k + j]);
                    cycles[j] += cost + (quantity > 0 ? link.Setup[t] : 0);
                    unit += _keeping[k + j];
                }
            }
        }
    }
}
