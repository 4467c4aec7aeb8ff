using System.IO.Compression;
using System.Text;
using System.Text.Json;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Tests.Scenes;

/// <summary>Saves named triangles in each format, declaring unit and axis where it can.</summary>
internal sealed record ModelWriter(IReadOnlyList<(string Name, Vec3[] Corners)> Objects, SceneAxes Axes)
{
    private Vec3[] AllCorners { get; } = [.. Objects.SelectMany(item => item.Corners)];

    /// <param name="shift">Added in scene coordinates.</param>
    public static ModelWriter Of(IEnumerable<SceneObject> objects, SceneAxes axes, Vec3 shift = default) =>
        new(
            [
                .. objects.Select(item =>
                    (item.Name, item.Frames[0].Corners.ToArray().Select(c => axes.ToScene(c) + shift).ToArray())
                ),
            ],
            axes
        );

    public static byte[] Zip3mf(string model, params (string Name, string Text)[] more)
    {
        const string Relations = """
            <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r"
            Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>
            """;
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in more.Append(("_rels/.rels", Relations)).Append(("3D/3dmodel.model", model)))
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using Stream stream = entry.Open();
                stream.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return bytes.ToArray();
    }

    public static string IfcFile(string unit, string entities) =>
        $"""
            ISO-10303-21;
            HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;
            DATA;
            #1=IFCPROJECT('p',$,'Plant; ''A''',$,$,$,$,$,#2); /* a comment; with a semicolon */
            #2=IFCUNITASSIGNMENT((#3));
            #3={unit};
            {entities}
            ENDSEC;
            END-ISO-10303-21;
            """;

    /// <param name="format">An extension, after "binary" or "text" where the format has both forms.</param>
    public byte[] Write(string format) =>
        format switch
        {
            "binary.stl" => BinaryStl(),
            "binary.ply" => BinaryPly(),
            "3mf" => Zip3mf(ThreeMf()),
            "3ds" => ThreeDs(),
            "glb" => Glb(),
            _ => Encoding.UTF8.GetBytes(
                format switch
                {
                    "obj" => Each(
                        (name, c) => $"o {name}\n" + Triangles(c, t => $"v {P(t[0])}\nv {P(t[1])}\nv {P(t[2])}\nf -3 -2 -1\n")
                    ),
                    "text.stl" => Each((name, c) => $"solid {name}\n{Triangles(c, Facet)}endsolid {name}\n"),
                    "text.ply" => PlyHeader("ascii")
                        + Join(AllCorners.Select(c => P(c) + "\n"))
                        + Faces(AllCorners, i => $"3 {i} {i + 1} {i + 2}\n"),
                    "dxf" => Dxf(),
                    "dae" => Collada(),
                    "fbx" => Fbx(),
                    "ifc" => Ifc(),
                    _ => Gltf("data:application/octet-stream;base64," + Convert.ToBase64String(Floats(AllCorners))),
                }
            ),
        };

    private static string P(Vec3 v, string gap = " ") =>
        string.Join(gap, new[] { v.X, v.Y, v.Z }.Select(x => x.ToString("0.0#######")));

    private static string Join(IEnumerable<string> parts) => string.Concat(parts);

    private static string Triangles(Vec3[] corners, Func<Vec3[], string> write) => Join(corners.Chunk(3).Select(write));

    private static string Faces(Vec3[] corners, Func<int, string> write, string gap = "") =>
        string.Join(gap, Enumerable.Range(0, corners.Length / 3).Select(i => write(3 * i)));

    private static string Facet(Vec3[] t) =>
        $"facet normal 0 0 0\nouter loop\n{Join(t.Select(c => $"vertex {P(c)}\n"))}endloop\nendfacet\n";

    private static byte[] Floats(IEnumerable<Vec3> points) =>
        [.. points.SelectMany(p => new[] { p.X, p.Y, p.Z }).SelectMany(x => BitConverter.GetBytes((float)x))];

    private string Unit(string mm, string inch, string m) =>
        Axes.Units switch
        {
            LengthUnit.Mm => mm,
            LengthUnit.In => inch,
            _ => m,
        };

    private string Each(Func<string, Vec3[], string> write) => Join(Objects.Select(item => write(item.Name, item.Corners)));

    private byte[] BinaryStl() =>
        [
            .. Encoding.ASCII.GetBytes("solid, though it is binary".PadRight(80)),
            .. BitConverter.GetBytes(AllCorners.Length / 3),
            .. AllCorners.Chunk(3).SelectMany(t => (byte[])[.. Floats([default, .. t]), 0, 0]),
        ];

    private string PlyHeader(string encoding) =>
        $"ply\nformat {encoding} 1.0\nelement vertex {AllCorners.Length}\n"
        + "property double x\nproperty double y\nproperty double z\n"
        + $"element face {AllCorners.Length / 3}\nproperty list uchar int vertex_indices\nend_header\n";

    private byte[] BinaryPly() =>
        [
            .. Encoding.ASCII.GetBytes(PlyHeader("binary_big_endian")),
            .. AllCorners.SelectMany(p => new[] { p.X, p.Y, p.Z }).SelectMany(x => BitConverter.GetBytes(x).Reverse()),
            .. Enumerable
                .Range(0, AllCorners.Length)
                .Chunk(3)
                .SelectMany(t => t.SelectMany(i => BitConverter.GetBytes(i).Reverse()).Prepend((byte)3)),
        ];

    private string ThreeMf() =>
        $"<model unit=\"{Unit("millimeter", "inch", "meter")}\"><resources>"
        + Join(
            Objects.Select(
                (item, id) =>
                    $"<object id=\"{id + 1}\" name=\"{item.Name}\" type=\"model\"><mesh><vertices>"
                    + Join(item.Corners.Select(c => $"<vertex x=\"{c.X}\" y=\"{c.Y}\" z=\"{c.Z}\"/>"))
                    + "</vertices><triangles>"
                    + Faces(item.Corners, i => $"<triangle v1=\"{i}\" v2=\"{i + 1}\" v3=\"{i + 2}\"/>")
                    + "</triangles></mesh></object>"
            )
        )
        + $"</resources><build>{Join(Objects.Select((_, id) => $"<item objectid=\"{id + 1}\"/>"))}</build></model>";

    private string Dxf() =>
        $"0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n{Unit("4", "1", "6")}\n0\nENDSEC\n"
        + "0\nSECTION\n2\nENTITIES\n"
        + Each(
            (name, corners) =>
                Triangles(corners, t =>
                    $"0\n3DFACE\n8\n{name}\n" + Join(t.Append(t[2]).Select((c, i) => $"1{i}\n{c.X}\n2{i}\n{c.Y}\n3{i}\n{c.Z}\n"))
                )
        )
        + "0\nENDSEC\n0\nEOF\n";

    private string Collada() =>
        $"""
        <?xml version="1.0" encoding="utf-8"?>
        <COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
        <asset><unit meter="{Axes.MetresPerUnit}"/><up_axis>{Axes.Up}_UP</up_axis></asset>
        <library_geometries>{Each((name, c) => $"""
            <geometry id="{name}-g"><mesh><source id="{name}-s">
            <float_array id="{name}-a" count="{3 * c.Length}">{string.Join(' ', c.Select(p => P(p)))}</float_array>
            <technique_common><accessor source="#{name}-a" count="{c.Length}" stride="3">
            <param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor>
            </technique_common></source><vertices id="{name}-v"><input semantic="POSITION" source="#{name}-s"/></vertices>
            <triangles count="{c.Length / 3}"><input semantic="VERTEX" source="#{name}-v" offset="0"/>
            <p>{string.Join(' ', Enumerable.Range(0, c.Length))}</p></triangles></mesh></geometry>
            """)}</library_geometries>
        <library_visual_scenes><visual_scene id="scene">
        {Each((name, _) => $"<node id=\"{name}-n\" name=\"{name}\"><instance_geometry url=\"#{name}-g\"/></node>")}
        </visual_scene></library_visual_scenes>
        <scene><instance_visual_scene url="#scene"/></scene>
        </COLLADA>
        """;

    private string Fbx() =>
        $$"""
        FBXHeaderExtension: {
         FBXVersion: 7300
        }
        GlobalSettings: {
         Properties70: {
          P: "UpAxis", "int", "Integer", "",{{(Axes.Up == UpAxis.Y ? 1 : 2)}}
          P: "UnitScaleFactor", "double", "Number", "",{{Axes.MetresPerUnit * 100}}
         }
        }
        Objects: {
        {{Join(Objects.Select((item, i) => $$"""
            Geometry: {{1000 + i}}, "Geometry::", "Mesh" {
             Vertices: *{{3 * item.Corners.Length}} {
              a: {{string.Join(',', item.Corners.Select(c => P(c, ",")))}}
             }
             PolygonVertexIndex: *{{item.Corners.Length}} {
              a: {{Faces(item.Corners, k => $"{k},{k + 1},{~(k + 2)}", ",")}}
             }
            }
            Model: {{2000 + i}}, "Model::{{item.Name}}", "Mesh" {
             Version: 232
            }

            """))}}
        }
        Connections: {
        {{Join(Objects.Select((_, i) => $" C: \"OO\",{2000 + i},0\n C: \"OO\",{1000 + i},{2000 + i}\n"))}}
        }

        """;

    private byte[] ThreeDs()
    {
        static byte[] Chunk(ushort type, params IEnumerable<byte>[] body) =>
            [
                .. BitConverter.GetBytes(type),
                .. BitConverter.GetBytes(6 + body.Sum(part => part.Count())),
                .. body.SelectMany(part => part),
            ];
        static byte[] Shorts(params IEnumerable<int> values) =>
            [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

        return Chunk(
            0x4D4D,
            Chunk(
                0x3D3D,
                [
                    .. Objects.Select(item =>
                        Chunk(
                            0x4000,
                            Encoding.ASCII.GetBytes(item.Name + "\0"),
                            Chunk(
                                0x4100,
                                Chunk(0x4160, Floats([new(0, 1, 0), new(-1, 0, 0), new(0, 0, 1), new(7, 8, 9)])),
                                Chunk(0x4110, Shorts(item.Corners.Length), Floats(item.Corners)),
                                Chunk(
                                    0x4120,
                                    Shorts(item.Corners.Length / 3),
                                    Shorts(Enumerable.Range(0, item.Corners.Length).Chunk(3).SelectMany(t => t.Append(0)))
                                )
                            )
                        )
                    ),
                ]
            )
        );
    }

    private string Ifc() =>
        IfcFile(
            Axes.Units switch
            {
                LengthUnit.In =>
                    "IFCCONVERSIONBASEDUNIT(#6,.LENGTHUNIT.,'inch',#4);#4=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(25.4),#5);"
                        + "#5=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#6=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)",
                var unit => $"IFCSIUNIT(*,.LENGTHUNIT.,{(unit == LengthUnit.Mm ? ".MILLI." : "$")},.METRE.)",
            },
            Join(
                Objects
                    .Select((item, index) => (item, i: index + 1))
                    .Select(each =>
                        $"""
                            #{each.i}0=IFCFURNITURE('g',$,'{each.item.Name}',$,$,$,#{each.i}1,$,$);
                            #{each.i}1=IFCPRODUCTDEFINITIONSHAPE($,$,(#{each.i}2));
                            #{each.i}2=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(#{each.i}3));
                            #{each.i}3=IFCTRIANGULATEDFACESET(#{each.i}4,$,$,
                              ({Faces(each.item.Corners, k => $"({k + 1},{k + 2},{k + 3})", ",")}),$);
                            #{each.i}4=IFCCARTESIANPOINTLIST3D(({string.Join(
                                ',',
                                each.item.Corners.Select(c => $"({P(c, ",")})")
                            )}));

                            """
                    )
            )
        );

    private string Gltf(string uri) =>
        JsonSerializer
            .Serialize(
                new
                {
                    asset = new { version = "2.0" },
                    scenes = new[] { new { nodes = Enumerable.Range(0, Objects.Count) } },
                    nodes = Objects.Select((item, i) => new { name = item.Name, mesh = i }),
                    meshes = Objects.Select((_, i) => new { primitives = new[] { new { attributes = new { POSITION = i } } } }),
                    accessors = Objects.Select(
                        (item, i) =>
                            new
                            {
                                bufferView = 0,
                                byteOffset = 12 * Objects.Take(i).Sum(before => before.Corners.Length),
                                componentType = 5126,
                                count = item.Corners.Length,
                                type = "VEC3",
                            }
                    ),
                    bufferViews = new[] { new { buffer = 0, byteLength = 12 * AllCorners.Length } },
                    buffers = new[] { new { uri, byteLength = 12 * AllCorners.Length } },
                }
            )
            .Replace("\"uri\":null,", "", StringComparison.Ordinal);

    private byte[] Glb()
    {
        string text = Gltf(null);
        byte[] json = Encoding.ASCII.GetBytes(text.PadRight((text.Length + 3) / 4 * 4));
        byte[] data = Floats(AllCorners);
        return
        [
            .. "glTF"u8,
            2,
            0,
            0,
            0,
            .. BitConverter.GetBytes(28 + json.Length + data.Length),
            .. BitConverter.GetBytes(json.Length),
            .. "JSON"u8,
            .. json,
            .. BitConverter.GetBytes(data.Length),
            .. "BIN\0"u8,
            .. data,
        ];
    }
}
