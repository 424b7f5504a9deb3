namespace Hybrid.Mip;

/// <summary>Ranks a subproblem's integer columns by their cost, so that the dearest setups are decided first.</summary>
internal sealed class SetupRanks
{
    public const double Whole = 1e-6;

    // Setups are decided together if they cost at least this share of the dearest fractional one.
    private const double Peers = 0.3;

    // Below this share of the dearest setup of all, the rest are decided together.
    private const double Trifling = 0.01;

    private readonly List<double> _costs;
    private readonly int[] _integers;
    private readonly double _dearest;

    public SetupRanks(ReducedProgram reduced, MipRequest request)
    {
        _costs = reduced.Program.Costs;
        _integers = [.. reduced.Kept.Index().Where(each => request.Integer[each.Item]).Select(each => each.Index)];
        _dearest = _integers.Select(k => _costs[k]).DefaultIfEmpty().Max();
    }

    public static bool RoundsUp(double value) => value - Math.Floor(value) >= 0.4;

    public bool IsTrifle(int column) => _costs[column] < Trifling * _dearest;

    public bool IsAmongDearest(int column) => _costs[column] >= Peers * _dearest;

    /// <summary>The cost, but never 0.</summary>
    public double Weight(int column) => _costs[column] + (Whole * (_dearest + Whole));

    /// <summary>The dearest fractional column and its peers.</summary>
    public int[] DearestFractional(double[] values)
    {
        var fractional = Array.FindAll(_integers, k => Math.Abs(values[k] - Math.Round(values[k])) > Whole);
        var dearest = fractional.Select(k => _costs[k]).DefaultIfEmpty().Max();
        return dearest < Trifling * _dearest ? fractional : Array.FindAll(fractional, k => _costs[k] >= Peers * dearest);
    }
}
