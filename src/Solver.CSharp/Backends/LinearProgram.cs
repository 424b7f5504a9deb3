namespace Hybrid.Backends;

/// <summary>An LP or MIP that minimises, by positions. Infinity stands for no bound.</summary>
internal sealed class LinearProgram
{
    /// <summary>A constant part of the objective.</summary>
    public double Offset { get; set; }

    public List<double> Costs { get; } = [];

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    public List<bool> Integer { get; } = [];

    public List<double> RowLower { get; } = [];

    public List<double> RowUpper { get; } = [];

    /// <summary>Where each row's terms begin in <see cref="Columns"/> and <see cref="Factors"/>, and then where the last ends.</summary>
    public List<int> RowStarts { get; } = [0];

    public List<int> Columns { get; } = [];

    public List<double> Factors { get; } = [];

    /// <summary>Returns the column's position.</summary>
    public int AddColumn(double cost, double lower, double upper, bool integer = false)
    {
        Costs.Add(cost);
        Lower.Add(lower);
        Upper.Add(upper);
        Integer.Add(integer);
        return Costs.Count - 1;
    }

    /// <summary>Returns the row's position. No column may occur twice in it.</summary>
    public int AddRow(double lower, double upper, ReadOnlySpan<int> columns, ReadOnlySpan<double> factors)
    {
        RowLower.Add(lower);
        RowUpper.Add(upper);
        Columns.AddRange(columns);
        Factors.AddRange(factors);
        RowStarts.Add(Columns.Count);
        return RowLower.Count - 1;
    }

    public double CostOf(double[] values) => Offset + Costs.Select((cost, k) => cost * values[k]).Sum();

    /// <summary>The cheaper of the solutions that there are, and the first on a tie.</summary>
    public double[]? Cheaper(double[]? first, double[]? second) => new[] { first, second }.OfType<double[]>().MinBy(CostOf);
}
