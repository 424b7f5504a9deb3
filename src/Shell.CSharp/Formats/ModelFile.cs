using System.Text;
using Hybrid.Mip;

namespace Hybrid.Formats;

/// <summary>Writes the MIP for other solvers, as free MPS or in CPLEX's LP format.</summary>
public static class ModelFile
{
    // In terms of the model, which is built in memory first.
    private const double LargestSize = 3e7;

    /// <summary>Writes the formulation that the options choose; null for the defaults. The extension says which format.</summary>
    /// <exception cref="InputException">It is not .mps or .lp, the model is too large, or it cannot be written.</exception>
    public static void Write(string path, Instance instance, MipOptions? options = null) =>
        Write(path, (options ?? MipOptions.Default).Formulate(instance));

    /// <summary>Writes a formulation, with any rows of your own. The extension says which format.</summary>
    /// <exception cref="InputException">It is not .mps or .lp, the model is too large, or it cannot be written.</exception>
    public static void Write(string path, Formulation formulation)
    {
        ArgumentNullException.ThrowIfNull(formulation);
        Action<TextWriter, Matrix, ModelNames> write = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".MPS" => MpsWriter.Write,
            ".LP" => LpWriter.Write,
            _ => throw new InputException($"{path}: a model file must end in .mps or .lp"),
        };

        if (formulation.Size > LargestSize)
        {
            throw new InputException(FormattableString.Invariant(
                $"{path}: the model would have about {formulation.Size:N0} terms, and the limit is {LargestSize:N0}"));
        }

        AtomicFile.Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, Encoding.ASCII, leaveOpen: true) { NewLine = "\n" };
            write(writer, new Matrix(formulation.Model(), CancellationToken.None), new ModelNames(formulation));
        });
    }
}
