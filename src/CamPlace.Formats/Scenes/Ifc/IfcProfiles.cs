using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Reads IFC's profiles. A composite one gives several.</summary>
internal sealed class IfcProfiles(IfcCurves curves, IfcUnits units, Precision precision, WorkLimit work)
{
    private readonly Outlines outlines = new(precision);
    private readonly IfcStandardProfiles standard = new(units, precision);

    public List<Profile> Read(StepEntity profile) => Read(profile, 0);

    private List<Profile> Read(StepEntity profile, int depth)
    {
        IfcNesting.Check(profile, depth);
        List<Profile> Derived(Affine map) => Read(profile.Required(2), depth + 1).ConvertAll(parent => parent.Transformed(map));
        List<Profile> parts = profile.Type switch
        {
            "IFCCOMPOSITEPROFILEDEF" => [.. profile.All(2).SelectMany(part => Read(part, depth + 1))],
            "IFCDERIVEDPROFILEDEF" => Derived(IfcAxes.Operator(profile.Required(3))),
            "IFCMIRROREDPROFILEDEF" => Derived(Affine.Scaling(new Vec3(-1, 1, 1))),
            "IFCARBITRARYOPENPROFILEDEF" => [new(new(Path(profile.Required(2))), ProfileForm.OpenCurve)],
            "IFCCENTERLINEPROFILEDEF" => [new(Strip(profile))],
            "IFCARBITRARYCLOSEDPROFILEDEF" => [new(new(Loop(profile.Required(2))))],
            "IFCARBITRARYPROFILEDEFWITHVOIDS" => WithVoids(profile),
            _ => [new(standard.Read(profile))],
        };
        work.AddCorners(parts.Sum(part => (long)part.Face.CornerCount));
        return parts.Count > 0 && parts.TrueForAll(part => part.Face.Outline.Length >= 2)
            ? parts
            : throw profile.Error("has no area");
    }

    private Vec3[] Path(StepEntity curve) => outlines.Distinct(curves.Read(curve).Points);

    private Vec3[] Loop(StepEntity curve) => outlines.Loop(curves.Read(curve).Points);

    /// <summary>Voids may overlap each other or the outline, which the specification forbids and exporters do.</summary>
    private List<Profile> WithVoids(StepEntity profile)
    {
        var face = Face.Of([Loop(profile.Required(2)), .. profile.All(3).Select(Loop)]);
        if (face.Outline.Length < 3)
            return [];

        var plane = new PlaneGrid(face.Outline[0], Vec3.UnitZ, precision.Resolution);
        List<Face> parts = plane.Faces(plane.Without(face.Outline, face.Holes));
        bool isSound = parts is [var only] && only.Holes.Length == face.Holes.Length;
        return isSound ? [new(face)] : parts.ConvertAll(part => new Profile(part));
    }

    /// <summary>A centre line, thickened to both sides with mitred corners.</summary>
    private Face Strip(StepEntity profile)
    {
        Vec3[] line = Path(profile.Required(2));
        if (line.Length < 2)
            return new(line);

        double half = profile.Number(3) / 2;
        Vec3[] lefts = [.. line.Zip(line.Skip(1), (a, b) => Vec3.UnitZ.Cross(b - a).Normalized())];
        Vec3 Mitre(int i)
        {
            Vec3 before = lefts[Math.Max(i - 1, 0)];
            Vec3 after = lefts[Math.Min(i, lefts.Length - 1)];
            return (before + after) * (half / Math.Max(1 + before.Dot(after), Sweeps.MinMitreCosine));
        }
        return new([.. line.Select((point, i) => point - Mitre(i)), .. line.Select((point, i) => point + Mitre(i)).Reverse()]);
    }
}
