using System.Runtime.CompilerServices;

namespace Hybrid.Bounds.Routing;

/// <summary>
/// The claim: the Lagrangian function at the present shares and tolls, exactly and in double precision.
/// It is a lower bound whatever they are, so long as none is negative and no toll is above its row's fine.
/// </summary>
internal sealed class Certificate(Relaxation relaxation)
{
    /// <summary>The bound gives up this share of the size of its terms, far more than their rounding can add up to.</summary>
    private const double RoundingGuard = 1e-10;

    private const double MostStretch = 100;

    private readonly FlowGraph _graph = relaxation.Graph;
    private readonly double[] _price = new double[relaxation.Columns.Count];

    // By setup: the factor on its shares.
    private readonly float[] _stretch = new float[relaxation.Columns.Count];
    private CheapestWays? _ways;
    private double _sum, _size;

    /// <summary>The result of the last whole evaluation. At <see cref="Columns.Dearest"/> or above, no plan exists.</summary>
    public double Value { get; private set; }

    /// <param name="rows">The tolls.</param>
    /// <param name="opened">The columns of the setups that a branch has decided to pay.</param>
    public IEnumerable<int> Evaluate(Rows rows, IReadOnlySet<int> opened)
    {
        const int Piece = 1 << 20;
        _sum = _size = _graph.Constant;
        for (var first = 0; first < _price.Length; first += Piece)
        {
            var length = Math.Min(Piece, _price.Length - first);
            Array.Copy(relaxation.Columns.Cost, first, _price, first, length);
            yield return length;
        }

        yield return Charge(rows);
        foreach (var group in relaxation.Setups)
        {
            Stretch(group, opened);
            yield return 6 * _graph.Periods * group.Arcs.Length;
        }

        _ways ??= new CheapestWays(relaxation, _price, _stretch);
        foreach (var work in _ways.IgnoringShares())
        {
            yield return work;
        }

        foreach (var demands in relaxation.Demands)
        {
            var (cost, paid, work) = _ways.Serve(demands);
            (_sum, _size) = (_sum + cost, _size + Math.Abs(cost) + paid);
            yield return work;
        }

        foreach (var group in relaxation.Setups)
        {
            ChooseSetups(group, opened);
            yield return 2 * _graph.Periods * group.Arcs.Length;
        }

        var bound = _sum - (RoundingGuard * _size);
        Value = double.IsFinite(bound) ? bound : 0;
    }

    private int Charge(Rows rows)
    {
        foreach (ref readonly var each in rows.Tolls)
        {
            var (row, toll) = (each.Row, each.Price);
            (_sum, _size) = (_sum - (toll * row.Limit), _size + (toll * Math.Abs(row.Limit)));
            foreach (var (column, weight) in row.Terms)
            {
                _price[column] += toll * weight;
                _size += weight < 0 ? -toll * weight : 0;
            }
        }

        foreach (var (arc, echelon) in relaxation.Echelons)
        {
            var later = 0.0;
            for (var t = _graph.Periods - 1; t >= 0; t--)
            {
                _price[arc.Flow + t] += later += _price[arc.Total + t];
            }

            _size -= later * echelon.Least[^1];
        }

        return (2 * rows.Terms) + (relaxation.Echelons.Count * _graph.Periods);
    }

    /// <summary>Shares that add up to less than a setup's price are wasted, and to more are refunded. So each is scaled to fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stretch(SetupGroup group, IReadOnlySet<int> opened)
    {
        var (paid, branched) = (relaxation.Columns.Paid, opened.Count > 0);
        for (var t = 0; t < _graph.Periods; t++)
        {
            var shared = group.Shared >= 0 && !(branched && opened.Contains(group.Shared + t)) ? _price[group.Shared + t] : 0;
            double spare = 0, all = 0;
            foreach (var arc in group.Arcs)
            {
                var (offered, own) = (paid[arc.Setup + t], _price[arc.Setup + t]);
                (shared, spare, all) = (shared + Math.Min(own, 0), spare + Math.Max(0, offered - Math.Max(own, 0)), all + offered);
            }

            foreach (var arc in group.Arcs)
            {
                var (offered, own) = (paid[arc.Setup + t], Math.Max(0, _price[arc.Setup + t]));
                var part = shared <= 0 ? 0 : spare > 0 ? Math.Max(0, offered - own) / spare : offered / all;
                var fits = offered > 0 && !(branched && opened.Contains(arc.Setup + t));
                _stretch[arc.Setup + t] = fits ? (float)Math.Min((own + (part * shared)) / offered, MostStretch) : 0;
            }
        }
    }

    /// <summary>A setup is taken if it earns more than it costs; a shared one, if those of its items together do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseSetups(SetupGroup group, IReadOnlySet<int> opened)
    {
        var branched = opened.Count > 0;
        for (var t = 0; t < _graph.Periods; t++)
        {
            var net = group.Shared >= 0 ? _price[group.Shared + t] : 0;
            foreach (var arc in group.Arcs)
            {
                var own = _price[arc.Setup + t];
                net += own < 0 || (branched && opened.Contains(arc.Setup + t)) ? own : 0;
            }

            net = group.Shared < 0 || net < 0 || (branched && opened.Contains(group.Shared + t)) ? net : 0;
            (_sum, _size) = (_sum + net, _size + Math.Abs(net));
        }
    }
}
