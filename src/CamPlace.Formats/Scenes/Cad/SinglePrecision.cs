using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Cad;

/// <summary>Assimp works in single precision, which is too coarse for a model far from zero: half a metre at 5,000 km.</summary>
internal static class SinglePrecision
{
    /// <summary>How far two readings of a model may differ: 0.1 mm in 10 m.</summary>
    public static double Tolerance(Model model) => model.Bounds.Size.Length * 1e-5;

    public static bool Suffices(Model model) => RoundingError(model) <= Tolerance(model);

    /// <summary>Notes rounding by more than 0.01% of the model's size, and refuses more than 0.2%.</summary>
    public static Model Check(string path, Model model)
    {
        const string Remedy = "Move it near zero, or export it as OBJ, PLY, DXF or IFC.";
        double share = RoundingError(model) / model.Bounds.Size.Length;
        if (share > 2e-3)
            throw new InputException($"{path}: the model lies too far from zero for the precision of its reader. {Remedy}");

        string note = $"it lies far from zero, so it is rounded by up to {share:P2} of its size. {Remedy}";
        return share > 1e-4 ? model with { Notes = [.. model.Notes, note] } : model;
    }

    private static double RoundingError(Model model)
    {
        Box bounds = model.Bounds;
        return Math.ScaleB(Vec3.Max(-bounds.Min, bounds.Max).Length, -24);
    }
}
