using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>IFC's parameterized profiles. Each is centred on its bounding box, and then placed by its position.</summary>
internal sealed class IfcStandardProfiles(IfcUnits units, Precision precision)
{
    private readonly Outlines outlines = new(precision);

    public Face Read(StepEntity profile)
    {
        double Half(int attribute) => profile.Number(attribute) / 2;
        Vec3[][] loops = profile.Type switch
        {
            "IFCRECTANGLEPROFILEDEF" => [Outlines.Rectangle(Half(3), Half(4))],
            "IFCROUNDEDRECTANGLEPROFILEDEF" => [Rectangle(Half(3), Half(4), profile.Number(5))],
            "IFCRECTANGLEHOLLOWPROFILEDEF" =>
            [
                Rectangle(Half(3), Half(4), profile.Number(7, 0)),
                Rectangle(Half(3) - profile.Number(5), Half(4) - profile.Number(5), profile.Number(6, 0)),
            ],
            "IFCCIRCLEPROFILEDEF" => [outlines.Ellipse(profile.Number(3), profile.Number(3))],
            "IFCCIRCLEHOLLOWPROFILEDEF" => outlines.Ring(profile.Number(3), profile.Number(3) - profile.Number(4)).Loops,
            "IFCELLIPSEPROFILEDEF" => [outlines.Ellipse(profile.Number(3), profile.Number(4))],
            "IFCTRAPEZIUMPROFILEDEF" => [Trapezium(profile)],
            "IFCISHAPEPROFILEDEF" => [IShape(profile)],
            "IFCASYMMETRICISHAPEPROFILEDEF" => [AsymmetricIShape(profile)],
            "IFCLSHAPEPROFILEDEF" => [LShape(profile)],
            "IFCTSHAPEPROFILEDEF" => [TShape(profile)],
            "IFCUSHAPEPROFILEDEF" => [UShape(profile)],
            "IFCCSHAPEPROFILEDEF" => [CShape(profile)],
            "IFCZSHAPEPROFILEDEF" => [ZShape(profile)],
            _ => throw profile.Unsupported(),
        };
        return Face.Of(Array.ConvertAll(loops, outlines.Loop)).Transformed(IfcAxes.Placement(profile.Optional(2)));
    }

    // The top is offset from the bottom's left end, and the origin is the middle of the bounding box.
    private static Vec3[] Trapezium(StepEntity profile)
    {
        double height = profile.Number(5);
        double offset = profile.Number(6);
        Vec3[] corners =
        [
            default,
            new(profile.Number(3), 0, 0),
            new(offset + profile.Number(4), height, 0),
            new(offset, height, 0),
        ];
        Vec3 centre = Box.Around(corners).Centre;
        return Array.ConvertAll(corners, corner => corner - centre);
    }

    private double Slope(StepEntity profile, int attribute) => Math.Tan(profile.Number(attribute, 0) * units.Radians);

    private Vec3[] Rectangle(double x, double y, double radius) =>
        x > 0 && y > 0 ? outlines.Rounded((-x, -y, radius), (x, -y, radius), (x, y, radius), (-x, y, radius)) : [];

    /// <summary>The right half, from bottom to top, and its mirror image.</summary>
    private Vec3[] MirroredInY(params (double X, double Y, double Radius)[] half) =>
        outlines.Rounded([.. half, .. Enumerable.Reverse(half).Select(corner => corner with { X = -corner.X })]);

    /// <summary>The lower half, from left to right, and its mirror image.</summary>
    private Vec3[] MirroredInX(params (double X, double Y, double Radius)[] half) =>
        outlines.Rounded([.. half, .. Enumerable.Reverse(half).Select(corner => corner with { Y = -corner.Y })]);

    private Vec3[] IShape(StepEntity profile)
    {
        var flange = new Flange(
            profile.Number(3),
            profile.Number(6),
            profile.Number(7, 0),
            profile.Number(8, 0),
            Slope(profile, 9)
        );
        return IShape(profile, flange, flange);
    }

    private Vec3[] AsymmetricIShape(StepEntity profile)
    {
        var bottom = new Flange(profile.Number(3), profile.Number(6), profile.Number(7, 0), 0, 0);
        var top = new Flange(profile.Number(8), profile.Number(9, bottom.Thickness), profile.Number(10, 0), 0, 0);
        return IShape(profile, bottom, top);
    }

    private Vec3[] IShape(StepEntity profile, Flange bottom, Flange top)
    {
        double y = profile.Number(4) / 2;
        double web = profile.Number(5) / 2;
        (double X, double Y, double Radius)[] Lower(Flange flange)
        {
            double x = flange.Width / 2;
            double taper = flange.Slope * (x - web) / 2;
            return
            [
                (x, -y, 0),
                (x, -y + flange.Thickness - taper, flange.EdgeRadius),
                (web, -y + flange.Thickness + taper, flange.Fillet),
            ];
        }
        return MirroredInY([.. Lower(bottom), .. Enumerable.Reverse(Lower(top)).Select(corner => corner with { Y = -corner.Y })]);
    }

    private Vec3[] LShape(StepEntity profile)
    {
        double y = profile.Number(3) / 2;
        double x = profile.Number(4, 2 * y) / 2;
        double thickness = profile.Number(5);
        double edge = profile.Number(7, 0);
        return outlines.Rounded(
            (-x, -y, 0),
            (x, -y, 0),
            (x, thickness - y, edge),
            (thickness - x, thickness - y, profile.Number(6, 0)),
            (thickness - x, y, edge),
            (-x, y, 0)
        );
    }

    private Vec3[] TShape(StepEntity profile)
    {
        double y = profile.Number(3) / 2;
        double x = profile.Number(4) / 2;
        double web = profile.Number(5) / 2;
        double under = y - profile.Number(6);
        return MirroredInY(
            (web, -y, profile.Number(9, 0)),
            (web, under, profile.Number(7, 0)),
            (x, under, profile.Number(8, 0)),
            (x, y, 0)
        );
    }

    private Vec3[] UShape(StepEntity profile)
    {
        double y = profile.Number(3) / 2;
        double x = profile.Number(4) / 2;
        double web = profile.Number(5);
        double inside = profile.Number(6) - y;
        double slope = Slope(profile, 9);
        return MirroredInX(
            (-x, -y, 0),
            (x, -y, 0),
            (x, Math.Max(-y, inside - slope * x), profile.Number(8, 0)),
            (web - x, inside + slope * (x - web), profile.Number(7, 0))
        );
    }

    private Vec3[] CShape(StepEntity profile)
    {
        double y = profile.Number(3) / 2;
        double x = profile.Number(4) / 2;
        double wall = profile.Number(5);
        double lip = profile.Number(6) - y;
        double inner = profile.Number(7, 0);
        double outer = inner > 0 ? inner + wall : 0;
        return MirroredInX(
            (-x, -y, outer),
            (x, -y, outer),
            (x, lip, 0),
            (x - wall, lip, 0),
            (x - wall, wall - y, inner),
            (wall - x, wall - y, inner)
        );
    }

    private Vec3[] ZShape(StepEntity profile)
    {
        double y = profile.Number(3) / 2;
        double web = profile.Number(5) / 2;
        double tip = profile.Number(4) - web;
        double inside = profile.Number(6) - y;
        (double X, double Y, double Radius)[] half =
        [
            (-web, -y, 0),
            (tip, -y, 0),
            (tip, inside, profile.Number(8, 0)),
            (web, inside, profile.Number(7, 0)),
        ];
        return outlines.Rounded([.. half, .. half.Select(corner => (-corner.X, -corner.Y, corner.Radius))]);
    }

    private readonly record struct Flange(double Width, double Thickness, double Fillet, double EdgeRadius, double Slope);
}
