using System.Runtime.InteropServices;

namespace Hybrid.Backends;

/// <summary>The part of HiGHS' C API that is used. The library comes with OR-Tools' runtime packages.</summary>
internal static unsafe partial class HighsApi
{
    public const int Error = -1;
    public const int RowWise = 2;
    public const int Minimise = 1;
    public const int FeasibleSolution = 2;

    private const string Library = "highs";

    static HighsApi() => NativeLibrary.SetDllImportResolver(typeof(HighsApi).Assembly, (name, assembly, path) =>
        name == Library && NativeLibrary.TryLoad(FileName, assembly, path, out var handle) ? handle : 0);

    public enum Status
    {
        Empty = 6,
        Optimal = 7,
        Infeasible = 8,
        UnboundedOrInfeasible = 9,
        TimeLimit = 13,
        IterationLimit = 14,
        SolutionLimit = 16,
        Interrupted = 17,
    }

    public enum Callback
    {
        SimplexInterrupt = 1,
        InteriorPointInterrupt = 2,
        MipInterrupt = 6,
    }

    private static string FileName =>
        OperatingSystem.IsWindows() ? "highs.dll" : OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1";

    /// <summary>Why this machine cannot run HiGHS; null if it can.</summary>
    public static string? Lack()
    {
        try
        {
            return GetSizeofHighsInt(0) == sizeof(int) ? null : "the solver \"highs\" was built with 64-bit indices here";
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            return $"the solver \"highs\" needs OR-Tools' native library {FileName}, which is missing or does not load on this machine";
        }
    }

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_passMip")]
    public static partial int PassMip(
        nint highs, int columns, int rows, int terms, int format, int sense, double offset,
        ReadOnlySpan<double> costs, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper,
        ReadOnlySpan<double> rowLower, ReadOnlySpan<double> rowUpper,
        ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, ReadOnlySpan<double> factors, ReadOnlySpan<int> integrality);

    [LibraryImport(Library, EntryPoint = "Highs_addCol")]
    public static partial int AddColumn(
        nint highs, double cost, double lower, double upper, int terms, ReadOnlySpan<int> rows, ReadOnlySpan<double> factors);

    [LibraryImport(Library, EntryPoint = "Highs_addRows")]
    public static partial int AddRows(
        nint highs, int rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper,
        int terms, ReadOnlySpan<int> starts, ReadOnlySpan<int> columns, ReadOnlySpan<double> factors);

    [LibraryImport(Library, EntryPoint = "Highs_changeColBounds")]
    public static partial int ChangeBounds(nint highs, int column, double lower, double upper);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string name, string value);

    [LibraryImport(Library, EntryPoint = "Highs_setDoubleOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string name, double value);

    [LibraryImport(Library, EntryPoint = "Highs_setSolution")]
    public static partial int SetSolution(nint highs, ReadOnlySpan<double> values, nint rowValues, nint reducedCosts, nint duals);

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    public static partial int SetCallback(nint highs, delegate* unmanaged<int, nint, nint, int*, nint, void> callback, nint data);

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    public static partial int StartCallback(nint highs, Callback kind);

    [LibraryImport(Library, EntryPoint = "Highs_zeroAllClocks")]
    public static partial int ZeroClocks(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial Status GetStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetIntInfo(nint highs, string name, out int value);

    [LibraryImport(Library, EntryPoint = "Highs_getDoubleInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetDoubleInfo(nint highs, string name, out double value);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int GetSolution(nint highs, Span<double> values, nint reducedCosts, nint rowValues, Span<double> duals);

    [LibraryImport(Library, EntryPoint = "Highs_getSizeofHighsInt")]
    private static partial int GetSizeofHighsInt(nint highs);
}
