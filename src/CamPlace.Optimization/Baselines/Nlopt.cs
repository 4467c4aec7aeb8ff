using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace CamPlace.Optimization.Baselines;

/// <summary>The C interface of Steven G. Johnson's NLopt library, version 2.7 or later.</summary>
internal static unsafe partial class Nlopt
{
    private const string Library = "nlopt";

    private static readonly string[] Files =
    [
        "libnlopt.so.0",
        "libnlopt.so.1",
        "libnlopt.dylib",
        "/opt/homebrew/lib/libnlopt.dylib",
        "/usr/local/lib/libnlopt.dylib",
        "nlopt.dll",
        "libnlopt.dll",
    ];

    private static readonly Lazy<nint> Handle = new(Load);

    /// <param name="gradient">Empty unless the algorithm wants it filled.</param>
    public delegate double Objective(ReadOnlySpan<double> point, Span<double> gradient);

    /// <summary>How to install the library on this system, or null if it is there.</summary>
    public static string? InstallHint() =>
        Handle.Value != 0
            ? null
            : "the NLopt library, 2.7 or later. Install it with: "
                + (
                    OperatingSystem.IsMacOS() ? "brew install nlopt"
                    : OperatingSystem.IsWindows() ? "vcpkg install nlopt, and put the folder of nlopt.dll on PATH"
                    : File.Exists("/etc/redhat-release") ? "sudo dnf install NLopt"
                    : File.Exists("/etc/arch-release") ? "sudo pacman -S nlopt"
                    : "sudo apt install libnlopt0"
                );

    /// <summary>Runs an algorithm until it converges or gives up. If the objective throws, it stops and rethrows.</summary>
    public static void Maximize(
        string algorithm,
        Objective objective,
        double[] start,
        double[] lower,
        double[] upper,
        double[] steps,
        double tolerance,
        int seed
    )
    {
        // NLopt reads one number for each variable from each of these arrays.
        Debug.Assert(lower.Length == start.Length && upper.Length == start.Length && steps.Length == start.Length);
        if (InstallHint() is { } hint)
            throw new DllNotFoundException($"This solver needs {hint}");

        // By name, because the numbers of the algorithms changed between versions.
        var call = new Call(objective, nlopt_create(nlopt_algorithm_from_string(algorithm), (uint)start.Length));
        using var handle = new GCHandle<Call>(call);
        try
        {
            nlopt_srand(new((uint)seed));
            Check(nlopt_set_max_objective(call.Optimizer, &Evaluate, GCHandle<Call>.ToIntPtr(handle)));
            Check(nlopt_set_lower_bounds(call.Optimizer, lower));
            Check(nlopt_set_upper_bounds(call.Optimizer, upper));
            Check(nlopt_set_initial_step(call.Optimizer, steps));
            Check(nlopt_set_xtol_abs1(call.Optimizer, tolerance));

            // Failure codes, such as a stall in roundoff, are ignored: the study already has the best point.
            _ = nlopt_optimize(call.Optimizer, [.. start], out _);
            call.Thrown?.Throw();
        }
        finally
        {
            nlopt_destroy(call.Optimizer);
        }

        void Check(int result)
        {
            if (result < 0)
                throw new InvalidOperationException($"NLopt refused to set up {algorithm}, with code {result}.");
        }
    }

    private static nint Load()
    {
        foreach (string file in Files)
        {
            if (
                NativeLibrary.TryLoad(file, out nint handle)
                && NativeLibrary.TryGetExport(handle, nameof(nlopt_algorithm_from_string), out _)
            )
            {
                NativeLibrary.SetDllImportResolver(Assembly.GetExecutingAssembly(), (name, _, _) => name == Library ? handle : 0);
                return handle;
            }
        }
        return 0;
    }

    /// <summary>No exception may cross into native code.</summary>
    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static double Evaluate(uint size, double* point, double* gradient, nint data)
    {
        Call call = GCHandle<Call>.FromIntPtr(data).Target;
        try
        {
            var slopes = new Span<double>(gradient, gradient is null ? 0 : (int)size);
            return call.Thrown is null ? call.Objective(new(point, (int)size), slopes) : 0;
        }
        catch (Exception thrown)
        {
            call.Thrown = ExceptionDispatchInfo.Capture(thrown);
            _ = nlopt_force_stop(call.Optimizer);
            return 0;
        }
    }

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int nlopt_algorithm_from_string(string name);

    [LibraryImport(Library)]
    private static partial nint nlopt_create(int algorithm, uint size);

    [LibraryImport(Library)]
    private static partial void nlopt_destroy(nint optimizer);

    [LibraryImport(Library)]
    private static partial void nlopt_srand(CULong seed);

    [LibraryImport(Library)]
    private static partial int nlopt_set_max_objective(
        nint optimizer,
        delegate* unmanaged[Cdecl]<uint, double*, double*, nint, double> objective,
        nint data
    );

    [LibraryImport(Library)]
    private static partial int nlopt_set_lower_bounds(nint optimizer, ReadOnlySpan<double> bounds);

    [LibraryImport(Library)]
    private static partial int nlopt_set_upper_bounds(nint optimizer, ReadOnlySpan<double> bounds);

    [LibraryImport(Library)]
    private static partial int nlopt_set_initial_step(nint optimizer, ReadOnlySpan<double> steps);

    [LibraryImport(Library)]
    private static partial int nlopt_set_xtol_abs1(nint optimizer, double tolerance);

    [LibraryImport(Library)]
    private static partial int nlopt_optimize(nint optimizer, Span<double> point, out double value);

    [LibraryImport(Library)]
    private static partial int nlopt_force_stop(nint optimizer);

    private sealed record Call(Objective Objective, nint Optimizer)
    {
        public ExceptionDispatchInfo? Thrown { get; set; }
    }
}
