using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.BuiltIn;
using Numbers = System.Collections.Generic.List<(int Code, double Value)>;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Reads the boundaries of a HATCH. Each is a polyline, or a chain of lines, arcs and splines.</summary>
internal static class DxfHatch
{
    // Group codes.
    private const int BoundaryType = 92;
    private const int EdgeType = 72;
    private const int PatternStyle = 75;
    private const int SeedCount = 98;

    private const int PolylineFlag = 2;

    public static Vec3[][] Boundaries(DxfEntity hatch)
    {
        // Code 92 can also give the size of a preview, which comes before the count of the boundaries.
        IEnumerable<(int Code, double Value)> numbers = hatch
            .Numbers.SkipWhile(number => number.Code != 91)
            .TakeWhile(number => number.Code is not (PatternStyle or SeedCount));
        return
        [
            .. Split(numbers, BoundaryType)
                .Select(boundary =>
                    ((int)boundary[0].Value & PolylineFlag) != 0
                        ? DxfCurves.Bulged(boundary, isClosed: true)
                        : [.. Split(boundary, EdgeType).SelectMany(Edge)]
                ),
        ];
    }

    /// <summary>The runs that each start with a code.</summary>
    private static List<Numbers> Split(IEnumerable<(int Code, double Value)> numbers, int code)
    {
        List<Numbers> runs = [];
        foreach ((int Code, double Value) number in numbers)
        {
            if (number.Code == code)
                runs.Add([]);
            if (runs.Count > 0)
                runs[^1].Add(number);
        }
        return runs;
    }

    private static Vec3[] Edge(Numbers edge)
    {
        const int Line = 1;
        const int Circular = 2;
        const int Elliptic = 3;
        double Number(int code) => edge.Find(number => number.Code == code).Value;
        Vec3 Point(int code) => new(Number(code), Number(code + 10), 0);

        // The angles of a clockwise arc are measured clockwise.
        Vec3[] Arc(Vec3 major, double ratio)
        {
            Vec3 minor = Vec3.UnitZ.Cross(major) * (Number(73) != 0 ? ratio : -ratio);
            double Parameter(int code)
            {
                (double sin, double cos) = double.SinCosPi(Number(code) / 180);
                return Math.Atan2(sin, cos * ratio);
            }
            return DxfCurves.Arc(Point(10), major, minor, Parameter(50), Parameter(51));
        }

        return (int)edge[0].Value switch
        {
            Line => [Point(10), Point(11)],
            Circular => Arc(new(Number(40), 0, 0), 1),
            Elliptic => Arc(Point(11), Number(40)),
            _ => DxfCurves.Spline(edge, (int)Number(94), 42),
        };
    }
}
