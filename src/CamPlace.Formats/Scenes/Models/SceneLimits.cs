using CamPlace.Core;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>How much a scene may hold. docs/scenes.md states the same figures.</summary>
internal static class SceneLimits
{
    public const long FileBytes = 2000L << 20;

    /// <summary>For IFC and STEP, which are held as one string.</summary>
    public const long StepBytes = 1000L << 20;

    /// <summary>For Collada, URDF and SDFormat, which are held as a tree.</summary>
    public const long XmlBytes = 512L << 20;

    /// <summary>Counted with every instance and every frame.</summary>
    public const int Triangles = 50_000_000;

    /// <summary>Counted with every instance.</summary>
    public const int Objects = 1_000_000;

    public const int PolygonCorners = 10_000;

    public const int Nesting = 256;

    /// <summary>No coordinate lies farther from zero. The Earth's circumference in millimetres is 4e10.</summary>
    public const double Coordinate = 1e12;

    public const string BadCoordinate =
        "a coordinate is NaN, infinite or beyond 1e12. Repair the vertex, or export the model again.";

    public static void CheckTriangles(string location, double count) =>
        Check(
            location,
            count,
            Triangles,
            "triangles, counting each instance and frame",
            "Simplify the model, or use fewer frames"
        );

    public static void CheckObjects(string location, double count) =>
        Check(location, count, Objects, "objects, counting each instance", "Merge or remove small objects");

    public static void CheckNesting(string location, int depth) =>
        Check(location, depth, Nesting, "levels of nesting, or an object that contains itself", "Flatten the hierarchy");

    public static void CheckPolygon(string location, long corners) =>
        Check(location, corners, PolygonCorners, "corners in one face", "Triangulate the model when you export it");

    private static void Check(string location, double count, int limit, string what, string remedy)
    {
        if (count > limit)
        {
            throw new InputException(
                FormattableString.Invariant($"{location}: more than the limit of {limit:N0} {what}. {remedy}.")
            );
        }
    }
}
