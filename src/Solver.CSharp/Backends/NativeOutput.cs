using System.Runtime.InteropServices;

namespace Hybrid.Backends;

/// <summary>
/// The solvers print a line now and then whatever their options say. While one works, C's <c>stdout</c> and <c>stderr</c> point to
/// the null device; .NET writes to the descriptors themselves and is not touched. Only glibc and macOS let a program do that.
/// </summary>
internal sealed unsafe class NativeOutput : IDisposable
{
    private static readonly Lock Gate = new();
    private static readonly nint* Output = (nint*)Find(OperatingSystem.IsMacOS() ? "__stdoutp" : "stdout");
    private static readonly nint* Error = (nint*)Find(OperatingSystem.IsMacOS() ? "__stderrp" : "stderr");
    private static readonly nint Nowhere = OpenNowhere();
    private static (nint Output, nint Error) _kept;
    private static int _users;

    private NativeOutput()
    {
    }

    public static bool CanSilence => Nowhere != 0;

    /// <summary>Null where it cannot be done.</summary>
    public static NativeOutput? Silence()
    {
        if (!CanSilence)
        {
            return null;
        }

        lock (Gate)
        {
            if (_users++ == 0)
            {
                _kept = (*Output, *Error);
                *Output = *Error = Nowhere;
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
                (*Output, *Error) = _kept;
            }
        }
    }

    private static nint Find(string symbol) =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), symbol, out var address) ? address : 0;

    private static nint OpenNowhere()
    {
        var open = (delegate* unmanaged<byte*, byte*, nint>)Find("fopen");
        if (Output is null || Error is null || open is null || !(OperatingSystem.IsMacOS() || Find("gnu_get_libc_version") != 0))
        {
            return 0;
        }

        fixed (byte* path = "/dev/null\0"u8, mode = "w\0"u8)
        {
            return open(path, mode);
        }
    }
}
