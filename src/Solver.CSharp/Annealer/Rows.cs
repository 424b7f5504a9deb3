namespace Hybrid.Annealer;

/// <summary>Turns series into arrays. Equal constants share one, which keeps a thousand items in the cache.</summary>
internal sealed class Rows(int periods)
{
    private readonly Dictionary<(double, int), double[]> _constants = [];

    /// <summary>A value in every period from <paramref name="first"/> on, and 0 before.</summary>
    public double[] Constant(double value, int first = 0)
    {
        if (!_constants.TryGetValue((value, first), out var row))
        {
            _constants[(value, first)] = row = new double[periods];
            row.AsSpan(Math.Min(first, periods)).Fill(value);
        }

        return row;
    }

    /// <summary>The series, so many periods later. Never write to it.</summary>
    public double[] Of(Series series, int delay = 0) =>
        series.IsConstant ? Constant(series[0], delay) : delay == 0 ? series.Given : Tabulate(false, t => series[t], delay);

    public double[] Tabulate(bool constant, Func<int, double> value, int delay = 0)
    {
        if (constant)
        {
            return Constant(value(0), delay);
        }

        var row = new double[periods];
        for (var t = delay; t < periods; t++)
        {
            row[t] = value(t - delay);
        }

        return row;
    }
}
