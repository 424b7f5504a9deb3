namespace Hybrid.Formats.Tables;

/// <summary>A value and the row that gave it.</summary>
internal readonly record struct Given(double Value, Sheet? Sheet, int Row);

/// <summary>What the tables have said of one facility so far. <paramref name="place"/> is the cell of its supplier.</summary>
internal sealed class FacilityDraft(string name, string? supplier, string place)
{
    private readonly Given[] constants = new Given[Field.All.Length];
    private readonly Given[]?[] series = new Given[Field.All.Length][];

    public string Name => name;

    public string? Supplier { get; set; } = supplier;

    public string Place => place;

    public ref Given Constant(Field field) => ref constants[field.Position];

    public ref Given InPeriod(Field field, int period, int periods) => ref (series[field.Position] ??= new Given[periods])[period];

    public Facility Build(string? supplierName)
    {
        var facility = Facility.Create(name).WithSupplier(supplierName);
        foreach (var field in Field.All)
        {
            var constant = Constant(field);
            var usual = constant.Sheet is null ? field.Blank : constant.Value;
            if (series[field.Position] is { } values)
            {
                facility = field.Set(facility, Series.Own(Array.ConvertAll(values, given => given.Sheet is null ? usual : given.Value)));
            }
            else if (constant.Sheet is not null)
            {
                facility = field.Set(facility, Series.Constant(usual));
            }
        }

        return facility;
    }
}
