using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;
using static CamPlace.Formats.Scenes.BuiltIn.PlyHeader;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>Reads the vertices and faces of a text or binary PLY file.</summary>
internal sealed class PlyReader
{
    private const int EndOfStrip = -1;

    private readonly string path;
    private readonly byte[] bytes;
    private readonly WordScanner words;
    private readonly PlyHeader header;
    private readonly int vertexCount;
    private readonly List<Vec3> vertices = [];
    private readonly List<float>? colours;
    private readonly FaceList faces = new();
    private readonly List<int> face = [];
    private int offset;

    private PlyReader(string path, byte[] bytes, bool keepsColours)
    {
        bool binary =
            bytes.AsSpan().StartsWith("ply"u8) && bytes.AsSpan(0, Math.Min(bytes.Length, 4096)).IndexOf("format binary_"u8) > 0;
        this.path = path;
        this.bytes = bytes;
        colours = keepsColours ? [] : null;
        words = new WordScanner(path, binary ? bytes : InputFile.ToUtf8(bytes));
        header = PlyHeader.Read(words);
        if (binary == IsText)
            throw words.Error($"the format line does not fit the data. {Remedies.Export}");

        if (!header.Elements.Any(element => element is { Name: "face" or "tristrips", Rows: > 0 }))
            CheckForPoints();

        offset = words.NextLineOffset;
        Element[] points = [.. header.Elements.Where(element => element.Name == "vertex")];
        vertexCount =
            points is [var only] && "xyz".All(axis => only.Properties.Any(p => p.Name == $"{axis}" && p.Length is null))
                ? only.Rows
                : throw words.Error($"the header needs one 'vertex' element with x, y and z. {Remedies.Export}");
    }

    private bool IsText => header.Encoding == Encodings.Text;

    private string Location => IsText ? words.Location : $"{path}: byte {offset}";

    public static Model Read(string path, byte[] bytes)
    {
        PlyMesh mesh = ReadMesh(path, bytes, keepsColours: false);
        return new([new("", [mesh.Faces.ToSurface(mesh.Vertices)])]);
    }

    public static PlyMesh ReadMesh(string path, byte[] bytes, bool keepsColours) =>
        new PlyReader(path, bytes, keepsColours).Read();

    // The header alone tells, which spares reading the millions of points of a scan.
    private void CheckForPoints()
    {
        if (header.Elements.FirstOrDefault(element => element is { Name: "vertex", Rows: > 0 }) is not { } points)
            return;
        bool areSplats = points.Properties.Any(property => property.Name is "f_dc_0" or "packed_rotation");
        throw new InputException($"{path}: {(areSplats ? UnreadFormats.GaussianSplats : UnreadFormats.PointCloud)}");
    }

    private PlyMesh Read()
    {
        SceneLimits.CheckTriangles(path, header.Elements.Where(element => element.Name == "face").Sum(each => (long)each.Rows));
        foreach (Element element in header.Elements.Where(element => element.Properties.Count > 0))
        {
            for (int row = 0; row < element.Rows; row++)
                ReadRow(element);
        }
        if (IsText ? !words.WordOfAnyLine().IsEmpty : bytes.AsSpan(offset).ContainsAnyExcept("\0\r\n "u8))
            throw Error("there is more data than the header counts. Correct its element counts, or export the model again.");
        return new([.. vertices], faces, [.. colours ?? []]);
    }

    private void ReadRow(Element element)
    {
        Vec3 point = default;
        foreach (Property property in element.Properties)
        {
            if (property.Length is { } length)
                ReadList(property.Type, Value(length), property.Name is "vertex_indices" or "vertex_index" ? element.Name : null);
            else if (property.Name is [var axis and >= 'x' and <= 'z'])
                point = point.With(axis - 'x', Value(property.Type));
            else if (colours is not null && (element.Name, property.Name) is ("vertex", "red" or "green" or "blue" or "alpha"))
                colours.Add((float)Value(property.Type));
            else
                Value(property.Type);
        }
        if (IsText && !words.Word().IsEmpty)
            throw Error($"this row does not have the values that the header lists for a {element.Name}. {Remedies.Correct}");
        if (element.Name == "vertex")
            vertices.Add(point.Length <= SceneLimits.Coordinate ? point : throw Error(SceneLimits.BadCoordinate));
    }

    /// <param name="cornersOf">The element's name, if the list is one of vertex indices.</param>
    private void ReadList(TypeCode type, double length, string? cornersOf)
    {
        bool isFace = cornersOf == "face";
        bool isStrips = cornersOf == "tristrips";
        if (length < 0 || !double.IsInteger(length))
            throw Error($"{length} is not the length of a list. {Remedies.Correct}");
        if (isFace && length > SceneLimits.PolygonCorners)
            SceneLimits.CheckPolygon(Location, (long)length);

        face.Clear();
        for (long i = 0; i < length; i++)
        {
            double index = Value(type);
            if (isStrips && index == EndOfStrip)
                face.Clear();
            else if (isFace || isStrips)
                face.Add(Corner(index));

            // Every second triangle of a strip is wound the other way.
            if (isStrips && face is [.., var a, var b, var c])
                faces.Add(int.IsOddInteger(face.Count) ? [a, b, c] : [b, a, c]);
        }
        if (isFace)
            faces.Add(CollectionsMarshal.AsSpan(face));
        if (faces.TriangleCount > SceneLimits.Triangles)
            SceneLimits.CheckTriangles(Location, faces.TriangleCount);
    }

    private int Corner(double index) =>
        index >= 0 && index < vertexCount && double.IsInteger(index)
            ? (int)index
            : throw Error($"a face uses vertex {index}, but the file has {vertexCount}, from 0. {Remedies.Export}");

    private double Value(TypeCode type) =>
        IsText
            ? words.Number(words.WordOfAnyLine())
            : type switch
            {
                TypeCode.SByte => Binary<sbyte>(),
                TypeCode.Byte => Binary<byte>(),
                TypeCode.Int16 => Binary<short>(),
                TypeCode.UInt16 => Binary<ushort>(),
                TypeCode.Int32 => Binary<int>(),
                TypeCode.UInt32 => Binary<uint>(),
                TypeCode.Single => Binary<float>(),
                _ => Binary<double>(),
            };

    private T Binary<T>()
        where T : unmanaged
    {
        Span<byte> value = stackalloc byte[Unsafe.SizeOf<T>()];
        if (offset > bytes.Length - value.Length)
            throw Error($"the file ends before all that its header counts. {Remedies.CutShort}");

        bytes.AsSpan(offset, value.Length).CopyTo(value);
        offset += value.Length;
        if (BitConverter.IsLittleEndian != (header.Encoding == Encodings.LittleEndian))
            value.Reverse();
        return MemoryMarshal.Read<T>(value);
    }

    private InputException Error(string problem) => new($"{Location}: {problem}");
}
