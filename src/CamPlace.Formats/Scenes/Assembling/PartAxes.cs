using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Scenes.Models;
using static System.FormattableString;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>Settles the unit and up axis of each part: what the user set, else what the file declares, else a guess.</summary>
internal sealed class PartAxes(SceneConfig scene, List<string> assumptions, List<string> doubts)
{
    // The US survey foot, which is two millionths longer than the foot, counts as a foot.
    private const double UnitTolerance = 1e-5;

    private const double MinSceneMetres = 0.2;
    private const double MaxSceneMetres = 2000;

    // No building is as high.
    private const double MaxWallMetres = 1000;

    private double firstPartMetres;

    /// <summary>The scene's axes: those that the user set, or else those of the first part.</summary>
    public SceneAxes Axes { get; private set; } =
        new(scene.Units == LengthUnit.Auto ? LengthUnit.M : scene.Units, scene.Up == UpAxis.Auto ? UpAxis.Z : scene.Up);

    /// <summary>
    /// Fills in a part's units and up axis, and moves its model into scene coordinates. The first part must come first.
    /// </summary>
    public Part ToSceneCoordinates(Part part)
    {
        UpAxis up = ChooseUp(part);
        (LengthUnit units, double extraScale) = ChooseUnits(part, up);
        double? scale = extraScale == 1 ? part.Config.Scale : extraScale * (part.Config.Scale ?? 1);
        if (part.IsMain)
        {
            Axes = new(scene.Units == LengthUnit.Auto ? units : scene.Units, scene.Up == UpAxis.Auto ? up : scene.Up);
            firstPartMetres = part.Model.Bounds.Size.Length * units.InMetres() * (scale ?? 1);
        }

        Affine upright =
            up == Axes.Up ? Affine.Identity
            : up == UpAxis.Y ? Affine.YUpToZUp
            : Affine.ZUpToYUp;
        Affine map =
            Affine.Translation(part.Config.Translate ?? default)
            * Affine.Rotation((part.Config.RotateDeg ?? default) * (Math.PI / 180))
            * Affine.Scaling((scale ?? 1) * (units.InMetres() / Axes.MetresPerUnit))
            * upright;

        // A unit or axis equal to the scene's stays unset, so that editing scene.units in a written config changes the part too.
        PartConfig config = part.Config with
        {
            Scale = scale,
            Units = units == Axes.Units && extraScale == 1 ? part.Config.Units : units,
            Up = up == Axes.Up ? part.Config.Up : up,
        };
        return part with { Config = config, Model = map == Affine.Identity ? part.Model : part.Model.Transformed(map) };
    }

    private UpAxis ChooseUp(Part part)
    {
        if (part.Config.Up != UpAxis.Auto)
            return part.Config.Up;
        if (part.IsMain && scene.Up != UpAxis.Auto)
            return scene.Up;
        if (part.Model.Up is not UpAxis.Auto and var declared)
        {
            // Converters write their default axis and unit, whatever the model was drawn in.
            if (part.NeedsAxesChecked && UpGuess.Of(part.Model) is { IsSure: true } other && other.Axis != declared)
            {
                string mismatch = $"{part.FileName} declares {declared} up, but looks {other.Axis} up.";
                Assume($"{mismatch} Override with --up.", isDoubtful: true);
            }
            return declared;
        }
        if (!part.IsMain)
            return Axes.Up;

        UpGuess guess = UpGuess.Of(part.Model);
        string doubt = guess.IsDoubtful ? "That is doubtful: the other axis fits about as well. " : "";
        string suggestion = $"{part.FileName} declares no up axis; its shape suggests {guess.Axis}.";
        Assume($"{suggestion} {doubt}Override with --up.", guess.IsDoubtful);
        return guess.Axis;
    }

    /// <returns>The unit, and the factor left over where a file declares one that has no name here, such as yards.</returns>
    private (LengthUnit Units, double ExtraScale) ChooseUnits(Part part, UpAxis up)
    {
        if (part.Config.Units != LengthUnit.Auto)
            return (part.Config.Units, 1);
        if (part.IsMain && scene.Units != LengthUnit.Auto)
            return (scene.Units, 1);
        if (part.Model.MetresPerUnit is { } declared)
        {
            if (part.NeedsAxesChecked && CheckDeclaredUnit(part, up, declared) is { } corrected)
                return (corrected, 1);
            LengthUnit named = Enum.GetValues<LengthUnit>()
                .FirstOrDefault(unit => unit != LengthUnit.Auto && Math.Abs(unit.InMetres() / declared - 1) < UnitTolerance);
            return named == LengthUnit.Auto ? (LengthUnit.M, declared) : (named, 1);
        }
        if (!part.IsMain && (scene.Units != LengthUnit.Auto || part.Config.Scale is not null || FitsTheScene(part)))
            return (Axes.Units, 1);
        return (GuessUnit(part, up), 1);
    }

    /// <summary>Doubts an unlikely unit. Returns a better one only if the declared unit is impossible.</summary>
    private LengthUnit? CheckDeclaredUnit(Part part, UpAxis up, double metresPerUnit)
    {
        Model model = Scaled(part);
        double across = model.Bounds.Size.Length * metresPerUnit;
        var guess = new UnitGuess(model, up);
        bool looksOther = guess.RulesOut(metresPerUnit);
        if (!looksOther && across is >= MinSceneMetres and <= MaxSceneMetres)
            return null;

        bool isImpossible = looksOther && HasWallsHigherThan(MaxWallMetres / metresPerUnit, model, up);
        string other = isImpossible ? ", so it is read in " : ", but its size suggests ";
        Assume(
            Invariant($"{part.FileName} declares a unit that makes it {across:0.###} m across")
                + (looksOther ? other + Describe(model, up, guess.Best) : "")
                + ". Override with --units.",
            isDoubtful: true
        );
        return isImpossible ? guess.Best : null;
    }

    /// <summary>A mountain may be as high, but has few upright faces.</summary>
    private static bool HasWallsHigherThan(double height, Model model, UpAxis up)
    {
        const double UprightCosine = 0.05;
        const double LeastUprightShare = 0.1;
        int axis = up == UpAxis.Y ? 1 : 2;
        if (model.Bounds.Size[axis] < height)
            return false;

        double all = 0;
        double upright = 0;
        foreach (Surface surface in model.Shapes.Select(shape => shape.First))
        {
            for (int i = 0; i < surface.TriangleCount; i++)
            {
                (Vec3 a, Vec3 b, Vec3 c) = surface.Triangle(i);
                Vec3 normal = (b - a).Cross(c - a);
                all += normal.Length;
                upright += Math.Abs(normal[axis]) < UprightCosine * normal.Length ? normal.Length : 0;
            }
        }
        return upright > LeastUprightShare * all;
    }

    private LengthUnit GuessUnit(Part part, UpAxis up)
    {
        Model model = Scaled(part);
        var guess = new UnitGuess(model, up);
        string alternatives = string.Join(" or ", guess.Alternatives.Select(unit => Describe(model, up, unit)));
        Assume(
            $"{part.FileName} declares no unit; its size suggests {Describe(model, up, guess.Best)}. "
                + (alternatives == "" ? "" : $"That is doubtful: it could be {alternatives}. ")
                + $"Override with {(part.IsMain ? "--units" : part.Key("units"))}.",
            isDoubtful: alternatives != ""
        );
        return guess.Best;
    }

    private void Assume(string sentence, bool isDoubtful)
    {
        assumptions.Add(sentence);
        if (isDoubtful)
            doubts.Add(sentence);
    }

    private static Model Scaled(Part part) =>
        part.Config.Scale is { } scale ? part.Model.Transformed(Affine.Scaling(scale)) : part.Model;

    /// <summary>A unit, and the size that it gives a model.</summary>
    private static string Describe(Model model, UpAxis up, LengthUnit unit)
    {
        Vec3 size = model.Bounds.Size * unit.InMetres();
        (double length, double height) = up == UpAxis.Y ? (size.Z, size.Y) : (size.Y, size.Z);
        return Invariant($"{Key.Word(unit)} ({size.X:0.##} x {length:0.##} m, {height:0.##} m high)");
    }

    // Files of one scene mostly share a unit, unless that gives an absurd size, such as a person of 2 mm or 2 km.
    private bool FitsTheScene(Part part)
    {
        double metres = part.Model.Bounds.Size.Length * Axes.MetresPerUnit;
        return metres > 0.03 && metres < Math.Max(100, 10 * firstPartMetres);
    }
}
