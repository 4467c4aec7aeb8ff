using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Tests.Scenes;

/// <summary>
/// Writes an IFC file from nested text. In it, [TYPE(...)] adds an entity and stands for the link to it, &lt;1,2,3&gt; is a
/// point, and &lt;^0,0,1&gt; is a direction.
/// </summary>
internal sealed partial class IfcModel
{
    private const int FirstId = 100;

    private readonly List<string> entities = [];

    public string Unit { get; init; } = "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)";

    public bool HasDegrees { get; init; }

    public string Text
    {
        get
        {
            string text = ModelWriter.IfcFile(Unit, string.Join('\n', entities));
            const string Degrees =
                "((#3,#4));#4=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',#5);"
                + "#5=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.0174532925199433),#6);"
                + "#6=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);";
            return HasDegrees ? text.Replace("((#3));", Degrees) : text;
        }
    }

    public static string At(string point, string z = "0,0,1", string x = "1,0,0") =>
        $"[IFCAXIS2PLACEMENT3D(<{point}>,<^{z}>,<^{x}>)]";

    public static string Polyline(string points) => $"[IFCPOLYLINE(({Points(points)}))]";

    public static string Points(string points) => string.Join(',', points.Split(' ').Select(point => $"<{point}>"));

    public static string Extrusion(string profile, double depth = 1, string from = "0,0,0") =>
        $"[IFCEXTRUDEDAREASOLID({profile},{At(from)},<^0,0,1>,{depth})]";

    public static string Block(string corner, string size) => $"[IFCBLOCK({At(corner)},{size})]";

    public static string Representation(string items) => $"[IFCSHAPEREPRESENTATION($,'Body',$,({items}))]";

    public static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in files)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using Stream stream = entry.Open();
                stream.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return bytes.ToArray();
    }

    /// <summary>The volume by the divergence theorem. It is right only for a closed mesh whose faces all point outward.</summary>
    public static double Volume(Mesh mesh)
    {
        // An apex that lies in the plane of no face makes every face count.
        Vec3 apex = mesh.Bounds.Min - new Vec3(0.3, 0.5, 0.7);
        return mesh.Corners.ToArray().Chunk(3).Sum(corner => (corner[0] - apex).Dot((corner[1] - apex).Cross(corner[2] - apex)))
            / 6;
    }

    /// <summary>Whether a triangle lies between two points (Möller and Trumbore 1997).</summary>
    public static bool Blocks(Mesh mesh, Vec3 from, Vec3 to)
    {
        ReadOnlySpan<System.Numerics.Vector3> corners = mesh.Corners;
        Vec3 ray = to - from;
        for (int i = 0; i < corners.Length; i += 3)
        {
            Vec3 a = corners[i];
            Vec3 first = corners[i + 1] - a;
            Vec3 second = corners[i + 2] - a;
            Vec3 p = ray.Cross(second);
            Vec3 q = (from - a).Cross(first);
            Vec3 hit = new Vec3((from - a).Dot(p), ray.Dot(q), second.Dot(q)) / first.Dot(p);
            if (hit is { X: >= 0, Y: >= 0, Z: >= 0 and <= 1 } && hit.X + hit.Y <= 1)
                return true;
        }
        return false;
    }

    /// <returns>The text with links in place of its entities.</returns>
    public string Add(string nested)
    {
        nested = Vector()
            .Replace(nested, match => $"[{(match.Value[1] == '^' ? "IFCDIRECTION" : "IFCCARTESIANPOINT")}(({match.Groups[1]}))]");
        while (nested.Contains('['))
        {
            nested = Innermost()
                .Replace(nested, match =>
                {
                    string link = $"#{FirstId + entities.Count}";
                    entities.Add($"{link}={match.Groups[1]};");
                    return link;
                });
        }
        return nested;
    }

    /// <param name="rest">The attributes after its shape.</param>
    public string Element(string name, string items, string type = "IFCWALL", string placement = "$", string rest = "$,$") =>
        Add($"[{type}('g',$,'{name}',$,$,{placement},[IFCPRODUCTDEFINITIONSHAPE($,$,({Representation(items)}))],{rest})]");

    public void Opening(string host, string items, string placement = "$") =>
        Add($"[IFCRELVOIDSELEMENT('g',$,$,$,{host},{Element("opening", items, "IFCOPENINGELEMENT", placement)})]");

    /// <summary>An element with no shape of its own.</summary>
    public string Assembly(string type, params string[] parts)
    {
        string whole = Add($"[{type}('g',$,'whole',$,$,$,$,$,$)]");
        Add($"[IFCRELAGGREGATES('g',$,$,$,{whole},({string.Join(',', parts)}))]");
        return whole;
    }

    public Scene Load()
    {
        using var folder = new TempFolder();
        return Loading.AutoAxes.With(folder.Write("a.ifc", Text)).Load(new() { UsesBundledAssimp = false, ProgramPath = "" });
    }

    [GeneratedRegex(@"<\^?([^>]*)>")]
    private static partial Regex Vector();

    [GeneratedRegex(@"\[([^\[\]]*)\]")]
    private static partial Regex Innermost();
}
