namespace Hybrid.Formats.Tables;

/// <summary>Turns an export of demand into a workbook in which the planner has only the shaded cells to fill.</summary>
internal static class Template
{
    private static readonly string[] Help =
    [
        $"Replace every \"{OwnWorkbook.Wanted}\" in the sheet Facilities. Other shaded cells may stay empty. Then run: hybrid solve "
        + "THIS-FILE.xlsx",
        "Supplier: the facility that this one orders from. A plant has none. Add a row for each depot or further plant.",
        "Setup cost: paid in each period in which the facility produces or orders anything.",
        "Holding cost: for each unit in stock at the end of a period.",
        "Unit cost: for each unit produced or ordered.",
        "Capacity: the most that it can produce or order in a period. Empty or \"unlimited\" is no limit.",
        "Storage capacity: the most that it can hold.",
        "Safety stock: the least that it must hold. Opening stock: what it holds today. With several items, give both in Facility items.",
        "Lead time: whole periods from order to arrival.",
        "Items: Size is the capacity and storage that a unit takes; 1 if empty. A cost given here holds at every facility.",
        "Facility items: one item's own setup cost, setup time and stock at one facility. Add rows as you need them.",
    ];

    /// <summary>Writes the workbook, and returns how many cells must be filled in.</summary>
    public static int Write(string path, IReadOnlyList<string> inputs, ReadOptions options)
    {
        if (!path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{path}: a template is written as .xlsx");
        }

        if (inputs.Count == 0 || inputs.Any(InstanceFile.IsWhole))
        {
            throw new InputException("give one or more tables of demand; `hybrid convert` turns a whole instance into a workbook");
        }

        var reader = new InstanceTables(string.Join(", ", inputs), options, isForTemplate: true);
        var instance = reader.Read(inputs);
        var plantsItems = instance.Facilities.Select((facility, i) => facility.Supplier is not null ? facility
            : facility.WithItems(facility.Items.UnionBy(instance.Items.Select(item => ItemTerms.Create(item.Name)), terms => terms.Item)));
        var sheets = new InstanceWorkbook(instance.WithFacilities(plantsItems)).Sheets().ConvertAll(sheet => sheet.Name switch
        {
            OwnWorkbook.Facilities => Marked(sheet, 1, (row, title) => IsNeeded(title, isPlant: row[1] is null, reader.LacksNetwork)),
            OwnWorkbook.Items => Marked(sheet, 1, (_, _) => false),
            OwnWorkbook.FacilityItems => Marked(sheet, 2, (_, _) => false),
            _ => sheet,
        });
        if (instance.Items.Count > 0)
        {
            // These belong to an item, so here they are not offered.
            int[] columns =
                [Array.IndexOf(sheets[0].Header, Field.SafetyStock.Title), Array.IndexOf(sheets[0].Header, Field.OpeningStock.Title)];
            sheets[0] = sheets[0] with
            {
                Rows = sheets[0].Rows
                .Select(row => (object?[])[.. row.Select((cell, c) => columns.Contains(c) ? null : cell)])
            };
        }

        sheets.Add(new OutputSheet(OwnWorkbook.Help, ["How to fill in this workbook"], Help.Select(line => new object?[] { line })));
        AtomicFile.Write(path, file => WorkbookWriter.Write(file, sheets));
        return sheets[0].Rows.Sum(row => row.Count(cell => cell is Wanted { Value: OwnWorkbook.Wanted }));
    }

    private static bool IsNeeded(object? title, bool isPlant, bool lacksNetwork) =>
        Equals(title, "Supplier") ? lacksNetwork && !isPlant
        : Equals(title, Field.SetupCost.Title) || Equals(title, Field.HoldingCost.Title)
            || (isPlant && Equals(title, Field.Capacity.Title));

    private static OutputSheet Marked(OutputSheet sheet, int names, Func<object?[], object?, bool> isNeeded) => sheet with
    {
        Rows = sheet.Rows.Select(row => (object?[])
        [
            .. row.Select((cell, column) => column < names || cell is double || (cell is string && !isNeeded(row, sheet.Header[column]))
                ? cell
                : new Wanted(isNeeded(row, sheet.Header[column]) ? OwnWorkbook.Wanted : null)),
        ]),
    };
}
