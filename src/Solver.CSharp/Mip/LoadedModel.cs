using Hybrid.Resolved;

namespace Hybrid.Mip;

/// <summary>A network's model by columns, and the requests that fix or relax some of its setups.</summary>
internal sealed class LoadedModel
{
    public LoadedModel(NetworkModel written, double knownBound, CancellationToken cancellation)
    {
        Written = written;
        Matrix = new Matrix(written.Model(), cancellation);
        Orders = OrderColumns.Of(Network, Matrix);
        Conditioning = Conditioning.Of(Network, Matrix, knownBound);
        Whole = MipRequest.Whole(Matrix) with { Units = Units.For(Network, Matrix) };
    }

    public NetworkModel Written { get; }

    public Network Network => Written.Network;

    public Matrix Matrix { get; }

    public OrderColumns[] Orders { get; }

    public Conditioning Conditioning { get; }

    /// <summary>Whether a solver's bound on the whole model holds for every plan.</summary>
    public bool Proves => Conditioning.Trusted && Written.KeepsOptimum;

    /// <summary>With nothing fixed or relaxed. Never write to it.</summary>
    public MipRequest Whole { get; }

    /// <summary>A solver's quantity below this is none.</summary>
    public double Noise => 1e-8 * Whole.Units.Quantity;

    public OrderColumns At(int supply, int period) => Orders[(supply * Network.Periods) + period];

    /// <summary>For each column, a number that the integers of one supply or lane share over the periods.</summary>
    public int[] Calendars() => Array.ConvertAll(Matrix.Columns, column => column.Variable switch
    {
        Variable.Setup setup => setup.supply,
        Variable.Packs packs => packs.supply,
        Variable.LaneSetup lane => Network.Supplies.Length + lane.lane,
        _ => -1,
    });

    public MipRequest Request(IEnumerable<(OrderColumns Order, bool Open)> fixings, int relaxedFrom)
    {
        var request = Whole.Copy();
        for (var k = 0; k < Matrix.Columns.Length; k++)
        {
            request.Integer[k] &= Matrix.Columns[k].Variable.DecidedIn < relaxedFrom;
        }

        foreach (var (order, open) in fixings)
        {
            Fix(request, order, open);
        }

        // A lane on which nothing can be ordered needs no setup.
        foreach (var lane in Orders.Where(order => order.LaneSetup >= 0).GroupBy(order => order.LaneSetup))
        {
            request.Upper[lane.Key] = lane.Any(order => request.Upper[order.Order] > 0) ? 1 : request.Lower[lane.Key];
        }

        return request;
    }

    /// <summary>A setup that the model rules out stays closed: no best plan needs an order there.</summary>
    public static void Fix(MipRequest request, OrderColumns order, bool open)
    {
        ReadOnlySpan<int> columns = open ? [order.Setup, order.LaneSetup] : [order.Order, order.Setup, order.Packs];
        var possible = request.Upper[order.Order] > 0;
        foreach (var k in columns)
        {
            if (k >= 0 && open && possible)
            {
                request.Lower[k] = 1;
            }
            else if (k >= 0 && !open)
            {
                request.Upper[k] = 0;
            }
        }
    }
}
