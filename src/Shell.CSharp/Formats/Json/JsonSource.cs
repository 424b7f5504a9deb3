using System.Text;
using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>A JSON file being read, and the errors found in it. Places are byte offsets until a message needs a line.</summary>
internal sealed class JsonSource(string path, ReadOptions options, long limit = InputLimits.FileBytes)
{
    private readonly ReadOnlyMemory<byte> text = TextFile.ReadUtf8(path, options, limit);

    public delegate void Walk(ref JsonCursor json);

    public ReadOnlySpan<byte> Text => text.Span;

    public Findings Findings { get; } = new(options);

    /// <summary>For numbers in quotes. JSON's own decimal point needs no flag.</summary>
    public DecimalMark DecimalMark => options.DecimalMark;

    /// <summary>The format that the file names, if it does.</summary>
    public string? Format { get; private set; }

    /// <summary>Walks the fields of the file's one object, which must be in one of the given formats if it names one.</summary>
    public void Read(string[] formats, Walk fields)
    {
        try
        {
            if (Text.Trim(" \t\r\n"u8).IsEmpty)
            {
                throw new InputException($"{path}: the file is empty");
            }

            var json = new JsonCursor(this);
            if (!json.Next() || json.Kind != JsonTokenType.StartObject)
            {
                throw Fatal(json.Offset, "the file must hold one object, in { and }");
            }

            RequireFormat(json, formats);
            fields(ref json);
            json.Next();
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new InputException($"{path}, line {error.LineNumber + 1}, column {Column(error)}: malformed JSON: {cause}");
        }
    }

    /// <summary>Reports an error at an offset, or for the whole file if it is negative.</summary>
    public void Error(int offset, string cause) => Findings.Error(Findings.IsFull ? "" : Place(offset), cause);

    public void Warn(int offset, string cause) => Findings.Warn(Place(offset), cause);

    public InputException Fatal(int offset, string cause) => new($"{Place(offset)}: {cause}");

    private string Place(int offset) => offset < 0 ? path : $"{path}, line {1 + Text[..offset].Count((byte)'\n')}";

    // An editor counts letters, where the parser counts bytes.
    private int Column(JsonException error)
    {
        var line = Text;
        for (var skipped = 0; skipped < error.LineNumber; skipped++)
        {
            line = line[(line.IndexOf((byte)'\n') + 1)..];
        }

        return 1 + Encoding.UTF8.GetCharCount(line[..(int)Math.Min(line.Length, error.BytePositionInLine ?? 0)]);
    }

    // Looks ahead on a copy of the cursor: another format's fields would only give misleading errors.
    private void RequireFormat(JsonCursor json, string[] formats)
    {
        if (json.NextField(["format"], [], strict: false) is not { } field)
        {
            return;
        }

        var given = json.Text(field);
        Format = Spelling.Fold(given);
        if (!formats.Contains(Format))
        {
            var newer = given.StartsWith(formats[0].Split('/')[0], StringComparison.Ordinal) ? "; a later Hybrid may read it" : "";
            var needed = string.Join(" or ", formats.Reverse().Select(Spelling.Quote));
            throw Fatal(json.Offset, $"the format is {Spelling.Quote(given)}, but {needed} is needed here{newer}");
        }
    }
}
