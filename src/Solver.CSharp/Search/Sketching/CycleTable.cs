namespace Hybrid.Search.Sketching;

/// <summary>What each cycle that a warehouse might use costs it and its retailers. See <see cref="CycleTableBuilder"/>.</summary>
internal sealed class CycleTable(CycleTable.Entry[][] entries, int[] bestEnd)
{
    private static readonly Entry _missing = new(double.PositiveInfinity, 0, 0, 0, 0, 0, 0);

    /// <summary>The entry of a cycle; it costs infinity if the cycle is impossible or too long to pay.</summary>
    public ref readonly Entry this[int order, int end]
    {
        get
        {
            var row = entries[order + 1];
            return ref (uint)(end - order - 1) < (uint)row.Length ? ref row[end - order - 1] : ref _missing;
        }
    }

    /// <summary>The end of the longest cycle that has an entry.</summary>
    public int LastEnd(int order) => order + entries[order + 1].Length;

    /// <summary>The next order on the calendar that is cheapest when the plant is ignored.</summary>
    public int BestEnd(int order) => bestEnd[order + 1];

    /// <param name="Cost">The cost of the warehouse and its retailers.</param>
    /// <param name="Level">What the warehouse must have ordered in all, during the cycle.</param>
    /// <param name="Overlap">What its retailers would like to carry into the next cycle, on top of that.</param>
    /// <param name="Gain">What carrying it saves; the cost counts on this saving.</param>
    /// <param name="StoragePrice">The price on the warehouse's stock that keeps it within its limit.</param>
    /// <param name="MostPrice">The most that room in the warehouse can be worth.</param>
    /// <param name="Peak">The period to which those prices apply.</param>
    internal readonly record struct Entry(
        double Cost, double Level, float Overlap, float Gain, float StoragePrice, float MostPrice, int Peak)
    {
        /// <summary>The share of an overlap that is best given up at a price, when doing so loses the gain times its cube.</summary>
        public static double Lost(double price, double overlap, double gain) =>
            double.MinNative(1, Math.Sqrt(price * overlap / (3 * gain)));

        /// <summary>The cost if the plant charges for all that was ordered by then, so that retailers give up some overlap.</summary>
        public double Priced(double price)
        {
            var lost = Gain > 0 ? Lost(price, Overlap, Gain) : 1;
            return Cost + (price * (Level + (Overlap * (1 - lost)))) + (Gain * lost * lost * lost);
        }
    }
}
