using System.Runtime.InteropServices;

namespace Hybrid.Backends;

/// <summary>
/// HiGHS prints a line now and then whatever its options say. While it solves a MIP, C's <c>stdout</c> points to the null
/// device; .NET writes to the descriptor itself and is not touched. Only glibc and macOS let a program do that.
/// </summary>
internal sealed unsafe class NativeOutput : IDisposable
{
    private static readonly Lock Gate = new();
    private static readonly nint* Stream = (nint*)Find(OperatingSystem.IsMacOS() ? "__stdoutp" : "stdout");
    private static readonly nint Nowhere = OpenNowhere();
    private static nint _kept;
    private static int _users;

    private NativeOutput()
    {
    }

    /// <summary>Null where it cannot be done.</summary>
    public static NativeOutput? Silence()
    {
        if (Nowhere == 0)
        {
            return null;
        }

        lock (Gate)
        {
            if (_users++ == 0)
            {
                _kept = *Stream;
                *Stream = Nowhere;
            }
        }

        return new NativeOutput();
    }

    public void Dispose()
    {
        lock (Gate)
        {
            if (--_users == 0)
            {
                *Stream = _kept;
            }
        }
    }

    private static nint Find(string symbol) =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), symbol, out var address) ? address : 0;

    private static nint OpenNowhere()
    {
        var open = (delegate* unmanaged<byte*, byte*, nint>)Find("fopen");
        if (Stream is null || open is null || !(OperatingSystem.IsMacOS() || Find("gnu_get_libc_version") != 0))
        {
            return 0;
        }

        fixed (byte* path = "/dev/null\0"u8, mode = "w\0"u8)
        {
            return open(path, mode);
        }
    }
}
