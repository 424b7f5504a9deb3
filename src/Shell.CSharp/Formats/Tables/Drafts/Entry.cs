namespace Hybrid.Formats.Tables;

/// <summary>A value and the row that first gave it. Where it <paramref name="Adds"/>, further lines are added to it.</summary>
internal readonly record struct Given(double Value, Sheet? Sheet, int Row, bool Adds = false);

/// <summary>What the tables have said so far of one facility, lane or item, or of one item at a facility or on a lane.</summary>
internal sealed class Entry
{
    private readonly List<Values> fields = [];

    public bool IsEmpty => fields.Count == 0;

    /// <summary>The place for a value in a period, or with a negative one for every period.</summary>
    public ref Given Slot(Field field, int period, int periods)
    {
        if (Find(field) is not { } values)
        {
            fields.Add(values = new Values(field));
        }

        return ref period < 0 ? ref values.Constant : ref (values.ByPeriod ??= new Given[periods])[period];
    }

    /// <summary>A field's value in each period; empty if none is given by period.</summary>
    public Span<Given> ByPeriod(Field field) => Find(field)?.ByPeriod;

    /// <summary>The row that first gave a field, if any did.</summary>
    public Given? First(Field field) =>
        Find(field) is { } values
            ? (values.ByPeriod ?? []).Append(values.Constant).Select(given => (Given?)given)
                .FirstOrDefault(given => given?.Sheet is not null)
            : null;

    public void Remove(Field field) => fields.RemoveAll(values => values.Field == field);

    /// <summary>A field's values, with <paramref name="blank"/> where none is given; null if none is given at all.</summary>
    public Series? Get(Field field, double blank, int periods)
    {
        var (values, closing) = (Find(field), field == Field.SafetyStock ? Find(Field.ClosingStock) : null);
        var usual = values?.Constant.Sheet is null ? blank : values.Constant.Value;
        if (values?.ByPeriod is null && closing is null)
        {
            return values is null ? null : Series.Constant(usual);
        }

        var all = Array.ConvertAll(values?.ByPeriod ?? new Given[periods], given => given.Sheet is null ? usual : given.Value);
        all[^1] = closing is null ? all[^1] : Math.Max(all[^1], closing.Constant.Value);
        return Array.TrueForAll(all, all[0].Equals) ? Series.Constant(all[0]) : Series.Own(all);
    }

    public T Apply<T>(T owner, FieldAccess<T>[] accesses, int periods) =>
        accesses.Aggregate(owner,
            (built, access) => Get(access.Field, access.Blank, periods) is { } values ? access.Set(built, values) : built);

    private Values? Find(Field field)
    {
        foreach (var values in fields)
        {
            if (values.Field == field)
            {
                return values;
            }
        }

        return null;
    }

    private sealed class Values(Field of)
    {
        public Given Constant;

        public Field Field => of;

        public Given[]? ByPeriod { get; set; }
    }
}
