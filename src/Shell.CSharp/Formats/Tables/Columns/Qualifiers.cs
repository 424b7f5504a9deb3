namespace Hybrid.Formats.Tables;

/// <summary>Joins words that name a field only together, in any order and language: "Max. Bestand", "Stock mini".</summary>
internal static class Qualifiers
{
    /// <summary>The words with such a pair as one. A qualifier that finds no partner is an unknown word.</summary>
    public static List<Term> Join(List<Term> words)
    {
        var rest = words.FindAll(word => !IsQualifier(word));
        var field = (words.FindAll(IsQualifier), rest.Find(word => word.Field is not null)) switch
        {
            ([var qualifier], { } stock) when stock.Field == Field.OpeningStock => qualifier.Sense switch
            {
                Sense.Least => Field.SafetyStock,
                Sense.Most => Field.StorageCapacity,
                Sense.End or Sense.Closing => Field.ClosingStock,
                _ => Field.OpeningStock,
            },
            ([{ Sense: Sense.Least }], null) when rest.Count > 0 && rest.TrueForAll(word => word.Sense is Sense.Order or Sense.Quantity) =>
                Field.MinOrder,
            ([], { Name: "inbound", Rank: 1 }) when rest.Exists(word => word.Sense == Sense.Span) => Field.LeadTime,
            _ => null,
        };
        return field is null || rest.Exists(word => word.Sense is Sense.Date or Sense.Time) || rest.Count(word => word.Field != null) > 1
            ? words.ConvertAll(word => word.Sense is Sense.Least or Sense.Most or Sense.Opening or Sense.Closing
                ? word with { Sense = Sense.Unknown }
                : word)
            : [.. rest.Where(word => word.Field is null), new Term(Sense.Field, $"{field}", Rank: 1)];
    }

    private static bool IsQualifier(Term word) =>
        word.Sense is Sense.Least or Sense.Most or Sense.Opening or Sense.Closing or Sense.Start or Sense.End;
}
