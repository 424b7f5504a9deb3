using System.Buffers;
using System.Buffers.Text;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>Writes a JSON object with a line for each field and each facility, so that it can be read, edited and compared.</summary>
internal sealed class JsonLines
{
    private readonly Stream stream;
    private readonly ArrayBufferWriter<byte> buffer;
    private readonly Utf8JsonWriter writer;
    private string separator = "{";

    private JsonLines(Stream stream, ArrayBufferWriter<byte> buffer, Utf8JsonWriter writer) =>
        (this.stream, this.buffer, this.writer) = (stream, buffer, writer);

    public static void Write(string path, string format, long limit, Action<JsonLines> fields) =>
        AtomicFile.Write(path, stream =>
        {
            // The relaxed encoder keeps accented names legible; these files are never part of a page.
            var buffer = new ArrayBufferWriter<byte>();
            using var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
            var json = new JsonLines(stream, buffer, writer);
            json.Field("format", format);
            fields(json);
            stream.Write("\n}\n"u8);
            TextFile.RequireReadable(stream, limit);
        });

    /// <summary>Writes null for what JSON has no number for: no limit, no firm order, no bound.</summary>
    public static void Number(Utf8JsonWriter json, double? number)
    {
        if (number is not { } value || !double.IsFinite(value))
        {
            json.WriteNullValue();
        }
        else if (double.IsInteger(value) && Math.Abs(value) < 1e15)
        {
            json.WriteNumberValue((long)value);
        }
        else
        {
            json.WriteNumberValue(value);
        }
    }

    public static void Number(Utf8JsonWriter json, string name, double? number)
    {
        json.WritePropertyName(name);
        Number(json, number);
    }

    public static void Numbers(Utf8JsonWriter json, string name, ReadOnlySpan<double> numbers)
    {
        // Formatting a whole list at once is several times as fast as the writer's call for each number.
        const int LongestNumber = 26;
        var text = ArrayPool<byte>.Shared.Rent((LongestNumber * numbers.Length) + 2);
        var length = 0;
        text[length++] = (byte)'[';
        foreach (var number in numbers)
        {
            length += Format(number, text.AsSpan(length));
            text[length++] = (byte)',';
        }

        length = Math.Max(2, length);
        text[length - 1] = (byte)']';
        json.WritePropertyName(name);
        json.WriteRawValue(text.AsSpan(0, length), skipInputValidation: true);
        ArrayPool<byte>.Shared.Return(text);
    }

    public static void Texts(Utf8JsonWriter json, IEnumerable<string> texts)
    {
        json.WriteStartArray();
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    public void Field(string name, string text) => Field(name, json => json.WriteStringValue(text));

    public void Field(string name, double? number) => Field(name, json => Number(json, number));

    public void Field(string name, Action<Utf8JsonWriter> value)
    {
        Name(name);
        value(writer);
        Flush();
    }

    /// <summary>A list of objects, one a line.</summary>
    public void Objects<T>(string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> fields)
    {
        Name(name);
        stream.Write("["u8);
        var first = true;
        foreach (var item in items)
        {
            stream.Write(first ? "\n    "u8 : ",\n    "u8);
            first = false;
            writer.WriteStartObject();
            fields(writer, item);
            writer.WriteEndObject();
            Flush();
        }

        stream.Write("\n  ]"u8);
    }

    private static int Format(double number, Span<byte> text)
    {
        int length;
        if (!double.IsFinite(number))
        {
            "null"u8.CopyTo(text);
            length = "null"u8.Length;
        }
        else if (double.IsInteger(number) && Math.Abs(number) < 1e15)
        {
            Utf8Formatter.TryFormat((long)number, text, out length);
        }
        else
        {
            Utf8Formatter.TryFormat(number, text, out length);
        }

        return length;
    }

    private void Name(string name)
    {
        stream.Write(Encoding.UTF8.GetBytes($"{separator}\n  \"{name}\": "));
        separator = ",";
    }

    private void Flush()
    {
        writer.Flush();
        stream.Write(buffer.WrittenSpan);
        buffer.ResetWrittenCount();
        writer.Reset();
    }
}
