using System.Text;
using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>
/// Walks a JSON file in one pass. A value of the wrong kind is reported with its line and skipped, so that one read lists every error.
/// </summary>
internal ref struct JsonCursor(JsonSource source)
{
    private Utf8JsonReader reader = new(
        source.Text, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

    public readonly JsonTokenType Kind => reader.TokenType;

    public readonly int Offset => (int)reader.TokenStartIndex;

    /// <summary>What the values being read belong to, for messages: <c>facility "North", </c> or nothing.</summary>
    public string Owner { get; set; } = "";

    /// <summary>Moves to the next token; false at the end of a list or of the file.</summary>
    public bool Next() => reader.Read() && Kind != JsonTokenType.EndArray;

    public void Skip() => reader.Skip();

    /// <summary>Moves to the value of an object's next field that is not null, and gives its name as in <paramref name="known"/>.</summary>
    /// <param name="known">The fields to read.</param>
    /// <param name="seen">The fields of this object so far.</param>
    /// <param name="strict">Whether another field is an error rather than skipped.</param>
    public string? NextField(string[] known, HashSet<string> seen, bool strict)
    {
        while (Next() && Kind == JsonTokenType.PropertyName)
        {
            var typed = String();
            var field = known.Contains(typed) ? typed : Array.Find(known, name => Spelling.Key(name) == Spelling.Key(typed));
            Next();
            if (field is null && strict && typed != "$schema")
            {
                var nearest = source.Findings.IsFull ? "" : NameIndex.Nearest(typed, known);
                Reject(Spelling.Quote(typed), $"unknown field; did you mean \"{nearest}\"?");
            }
            else if (field is not null && !seen.Add(field))
            {
                Reject(field, "the field is given twice");
            }
            else if (field is not null && Kind != JsonTokenType.Null)
            {
                return field;
            }
            else
            {
                Skip();
            }
        }

        return null;
    }

    /// <summary>Moves to the value of an object's next field, whatever its name, and gives that name.</summary>
    public string? NextKey()
    {
        var key = Next() && Kind == JsonTokenType.PropertyName ? String() : null;
        if (key is not null)
        {
            Next();
        }

        return key;
    }

    /// <summary>Moves to the next object of a list, past anything else, which is reported; false at the list's end.</summary>
    public bool NextObject(string field)
    {
        while (Next())
        {
            if (Is(JsonTokenType.StartObject, field, "a list of objects, each in { and }"))
            {
                return true;
            }
        }

        return false;
    }

    public bool IsList(string field) => Is(JsonTokenType.StartArray, field, "a list, in [ and ]");

    /// <summary>Whether the value is of this kind. If not, it is reported and skipped.</summary>
    public bool Is(JsonTokenType kind, string field, string expected)
    {
        var matches = Kind == kind;
        if (!matches)
        {
            Reject(field, $"it must be {expected}");
        }

        return matches;
    }

    /// <summary>A name or a label. A number counts, as it was typed.</summary>
    public string Text(string field) =>
        Kind == JsonTokenType.Number ? Encoding.UTF8.GetString(reader.ValueSpan) : Is(JsonTokenType.String, field, "text") ? String() : "";

    /// <summary>A number, in quotes or not; <paramref name="blank"/> for null, and after an error.</summary>
    public double Number(string field, double blank, int period = -1)
    {
        // Most numbers are whole, and those parse several times as fast.
        if (Kind == JsonTokenType.Number && reader.TryGetInt64(out var whole))
        {
            return whole;
        }

        if (Kind == JsonTokenType.Number && reader.TryGetDouble(out var number) && double.IsFinite(number))
        {
            return number + 0.0;
        }

        var (value, fault) = Kind switch
        {
            JsonTokenType.Null => (blank, null),
            JsonTokenType.Number => (blank, "the number is too large"),
            JsonTokenType.String => TypedNumber.Read(String(), source.DecimalMark),
            _ => (blank, "it must be a number"),
        };
        if (fault is not null)
        {
            Reject(period < 0 ? field : $"{field}, period {period + 1}", fault);
        }

        return fault is null ? value : blank;
    }

    /// <summary>The list that starts here, of one number a period.</summary>
    public double[] Numbers(string field, double blank)
    {
        Span<double> values = stackalloc double[InputLimits.Periods];
        var count = 0;
        while (Next())
        {
            if (count == values.Length)
            {
                throw source.Fatal(Offset, $"{Owner}{field}: the list is longer than the limit of {InputLimits.Periods} periods");
            }

            values[count] = Number(field, blank, count);
            count++;
        }

        return values[..count].ToArray();
    }

    public void Reject(string field, string cause)
    {
        source.Error(Offset, $"{Owner}{field}: {cause}");
        Skip();
    }

    private readonly string String()
    {
        try
        {
            return reader.GetString() ?? "";
        }
        catch (InvalidOperationException)
        {
            throw source.Fatal(Offset, "the text holds a \\u escape that is only half a character");
        }
    }
}
