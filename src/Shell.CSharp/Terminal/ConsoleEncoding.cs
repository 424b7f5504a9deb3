using System.Text;

namespace Hybrid.Terminal;

/// <summary>Makes Windows' console, whose old code page would turn names into question marks, UTF-8 for one command.</summary>
internal sealed class ConsoleEncoding : IDisposable
{
    private readonly Encoding? before;

    public ConsoleEncoding()
    {
        if (OperatingSystem.IsWindows())
        {
            // Without the provider .NET cannot name the old code page, and so could not put it back.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            before = Console.OutputEncoding;
            Set(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
        }
    }

    /// <summary>The console outlives the process, so its code page is put back.</summary>
    public void Dispose()
    {
        if (before is not null)
        {
            Set(before);
        }
    }

    private static void Set(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // A scheduled task has no console.
        }
    }
}
