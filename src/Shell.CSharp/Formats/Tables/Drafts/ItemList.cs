namespace Hybrid.Formats.Tables;

/// <summary>The items that the tables name, and those of them that are planned.</summary>
internal sealed class ItemList
{
    /// <summary>The item of a row that names none.</summary>
    public const int None = -1;

    /// <summary>The item of a row that is not read.</summary>
    public const int Skipped = -2;

    private readonly Dictionary<int, Entry> entries = [];
    private readonly HashSet<string> reported = [];
    private readonly bool isClosed;
    private readonly bool hasTable;
    private HashSet<int>? picked;

    public ItemList(List<Layout> layouts, Findings findings)
    {
        // A list of stock or demand by item may leave items out; a list of their sizes and costs is meant to be whole.
        var lists = layouts.FindAll(layout => layout.ListsItems && layout.Fields.All(field => field.Kind != FieldKind.Quantity));
        foreach (var layout in lists)
        {
            var earlier = Names.All.Count;
            foreach (var cell in WithoutRemarks(layout, layouts).Select(row => row[layout.Item!.Index])
                .Where(cell => cell.Kind is not (CellKind.Empty or CellKind.Error)))
            {
                var name = layout.Table.IsOwn ? cell.Exact : cell.Text;
                var known = Names.Find(name);
                if ((layout.Table.IsOwn || !Totals.IsWord(name)) && (known < 0 || (known >= earlier && Names.All[known] != name)))
                {
                    Names.Add(name);
                }
            }
        }

        isClosed = Names.All.Count > 0;
        hasTable = layouts.Exists(layout => layout.ListsItems
            || (layout is { Facility: null, Item: not null } && layout.Fields.Any(FieldAccess.IsOfItem)));
        (IsOwn, Findings) = (lists.Exists(layout => layout.Table.IsOwn), findings);
    }

    public Names Names { get; } = new([]);

    public IEnumerable<int> Planned => Enumerable.Range(0, Names.All.Count).Where(IsPlanned);

    public int Count => picked?.Count ?? Names.All.Count;

    /// <summary>Whether the instance has items. One item alone needs no name, unless a table lists it.</summary>
    public bool AreNamed => Count > 1 || (hasTable && Count > 0);

    public bool IsListed => isClosed;

    /// <summary>Whether a workbook that Hybrid wrote lists them.</summary>
    public bool IsOwn { get; }

    private Findings Findings { get; }

    public bool IsPlanned(int item) => item == None || picked?.Contains(item) != false;

    public Entry Own(int item) => entries.TryGetValue(item, out var entry) ? entry : entries[item] = new Entry();

    /// <summary>The item in a cell: a position, <see cref="None"/>, or <see cref="Skipped"/> after saying why.</summary>
    public int Of(Table table, Row row, Cell cell, Names facilities)
    {
        var item = cell.Kind is CellKind.Empty or CellKind.Error ? None : Names.Find(table, row, cell, Findings);
        if (item >= 0 || cell.IsEmpty)
        {
            return item;
        }

        var place = table.Sheet.At(row.Number, cell.Column);
        if (cell.Kind == CellKind.Error)
        {
            Findings.Error(place, $"the cell holds {cell.Text}");
        }
        else if (Totals.IsLabel(cell.Text) && Totals.Subject(cell.Text) is var subject
            && (subject.Length == 0 || Names.Find(subject) >= 0 || facilities.Find(subject) >= 0))
        {
            Findings.Warn(place, $"the totals row {Spelling.Quote(cell.Text)} is ignored");
        }
        else if (row.Cells.Length == 1 && item == None)
        {
            Findings.Warn(place, $"the row is ignored: {Spelling.Quote(cell.Text)} has no values, and no demand");
        }
        else if (!isClosed && item == None)
        {
            return Names.Add(cell.Text);
        }
        else if (reported.Add(cell.Exact))
        {
            Findings.Error(place, Findings.IsFull ? "" : Names.WhyNot(cell.Exact, "item"));
        }

        return Skipped;
    }

    /// <summary>Keeps only the items of <c>--item</c>, if any are given.</summary>
    public void Pick(IReadOnlyList<string> wanted)
    {
        picked = wanted.Count == 0 ? null : ItemChoice.Find(Names, wanted, Findings);
        if (picked?.Count < Names.All.Count)
        {
            Findings.Note(
                "--item", $"{Phrases.Count(Names.All.Count - picked.Count, "item")} of {Phrases.Amount(Names.All.Count)} left out");
        }
    }

    public IEnumerable<Item> Build(int periods) =>
        AreNamed ? Planned.Select(item => Own(item).Apply(Item.Create(Names.All[item]), FieldAccess.OfItem, periods)) : [];

    /// <summary>A list's rows without those at its ends that hold only a name which no other table has, as "End of report" does.</summary>
    private static List<Row> WithoutRemarks(Layout list, List<Layout> layouts)
    {
        var rows = list.Table.Rows;
        if (list.Table.IsOwn || rows.Count == 0 || (rows[0].Cells.Length > 1 && rows[^1].Cells.Length > 1))
        {
            return rows;
        }

        var named = new Names(layouts.Where(other => other != list).SelectMany(other => other.Item is { } item
            ? other.Table.Rows.Select(row => row[item.Index].Text)
            : other.Values.Where(value => value.IsItem).Select(value => value.Column.Text)).Distinct());
        bool IsItem(Row row) => row.Cells.Length > 1 || named.Find(row.Cells[0].Text) != -1;
        return rows.FindIndex(IsItem) is >= 0 and var first ? rows[first..(rows.FindLastIndex(IsItem) + 1)] : rows;
    }
}
