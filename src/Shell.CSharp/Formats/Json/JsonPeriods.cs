using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>The <c>periods</c> field of instances and plans: a count, or a list of labels.</summary>
internal static class JsonPeriods
{
    public const string Field = "periods";

    public static string[] Read(ref JsonCursor json, JsonSource source)
    {
        var (start, labels) = (json.Offset, new List<string>());
        var isList = json.Kind == JsonTokenType.StartArray;
        while (isList && labels.Count <= InputLimits.Periods && json.Next())
        {
            labels.Add(json.Text(Field));
        }

        var count = isList ? labels.Count : json.Number(Field, blank: 1);
        return !double.IsInteger(count) || count is < 1 or > InputLimits.Periods
            ? throw source.Fatal(start, $"{Field}: there must be a whole number of them, from 1 to {InputLimits.Periods}")
            : isList ? [.. labels] : Instance.Numbered((int)count);
    }

    public static void Write(JsonLines json, Instance instance) =>
        json.Field(Field, value =>
        {
            if (instance.PeriodLabels.SequenceEqual(Instance.Numbered(instance.Periods)))
            {
                value.WriteNumberValue(instance.Periods);
            }
            else
            {
                JsonLines.Texts(value, instance.PeriodLabels);
            }
        });
}
