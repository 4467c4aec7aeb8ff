using System.Globalization;
using System.Text;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Writes an IFC2x3 file for Assimp. Each method adds an entity and returns the link to it.</summary>
internal sealed class IfcWriter
{
    private readonly StringBuilder text = new(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_SCHEMA(('IFC2X3'));\nENDSEC;\nDATA;\n"
    );

    private int count;

    public static string List(params IEnumerable<string> items) => $"({string.Join(',', items)})";

    // A real needs its point, or it is read as an integer.
    public static string Real(double value) => value.ToString("0.0##############", CultureInfo.InvariantCulture);

    public string Add(string type, params IEnumerable<string> attributes)
    {
        text.Append(CultureInfo.InvariantCulture, $"#{++count}={type}(").AppendJoin(',', attributes).Append(");\n");
        return $"#{count}";
    }

    public string Point(Vec3 point, bool flat = false) => Add("IFCCARTESIANPOINT", Numbers(point, flat));

    public string Axes(Affine transform) =>
        Add(
            "IFCAXIS2PLACEMENT3D",
            Point(transform.Offset),
            Add("IFCDIRECTION", Numbers(transform.Z)),
            Add("IFCDIRECTION", Numbers(transform.X))
        );

    public byte[] Finish() => Encoding.UTF8.GetBytes(text.Append("ENDSEC;\nEND-ISO-10303-21;\n").ToString());

    private static string Numbers(Vec3 v, bool flat = false) =>
        flat ? List(Real(v.X), Real(v.Y)) : List(Real(v.X), Real(v.Y), Real(v.Z));
}
