namespace Hybrid.Formats.Tables;

/// <summary>How a table's field is read from and written to one part of an instance. <c>Blank</c> is its default there.</summary>
internal sealed record FieldAccess<T>(Field Field, double Blank, Func<T, Series> Get, Func<T, Series, T> Set);

/// <summary>The fields of each part of an instance, those that do not vary by period included.</summary>
internal static class FieldAccess
{
    public static readonly FieldAccess<Facility>[] OfFacility =
    [
        .. Named(SeriesField.All),
        new(Field.OpeningStock, 0, f => Series.Constant(f.OpeningStock), (f, v) => f.WithOpeningStock(v[0])),
        new(Field.LeadTime, 0, f => Series.Constant(f.LeadTime), (f, v) => f.WithLeadTime((int)v[0])),
    ];

    public static readonly FieldAccess<Lane>[] OfLane =
        [.. Named(SeriesField.OfLane), new(Field.LeadTime, 0, l => Series.Constant(l.LeadTime), (l, v) => l.WithLeadTime((int)v[0]))];

    public static readonly FieldAccess<Item>[] OfItem =
        [.. Named(SeriesField.OfItem), new(Field.Size, 1, i => Series.Constant(i.Size), (i, v) => i.WithSize(v[0]))];

    public static readonly FieldAccess<ItemTerms>[] OfTerms =
    [
        .. Named(SeriesField.OfTerms),
        new(Field.OpeningStock, 0, t => Series.Constant(t.OpeningStock), (t, v) => t.WithOpeningStock(v[0])),
    ];

    private static readonly HashSet<Field> LaneFields = [.. OfLane.Select(access => access.Field)];
    private static readonly HashSet<Field> ItemFields = [.. OfItem.Select(access => access.Field)];

    public static bool IsOfLane(this Field field) => LaneFields.Contains(field);

    public static bool IsOfItem(this Field field) => ItemFields.Contains(field);

    private static IEnumerable<FieldAccess<T>> Named<T>(SeriesField<T>[] fields) =>
        fields.Select(series => new FieldAccess<T>(
            Field.All.Single(field => Spelling.Key(field.Title) == Spelling.Key(series.Name)), series.Blank, series.Get, series.Set));
}
