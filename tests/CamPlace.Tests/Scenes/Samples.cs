using System.Text;
using CamPlace.Core.Scenes;

namespace CamPlace.Tests.Scenes;

/// <summary>Small files that use the harder features of their formats.</summary>
internal static class Samples
{
    /// <summary>A 1 m square that a block turns by 90 degrees and doubles, a 2 by 2 m grid, and a mesh of 1 by 3 m.</summary>
    public static readonly string Dxf = string.Join(
        '\n',
        """
        0 SECTION 2 BLOCKS
        0 BLOCK 2 tile 10 1 20 0 30 0
        0 POLYLINE 8 0 70 64
        0 VERTEX 10 1 20 0 30 0 70 192 0 VERTEX 10 2 20 0 30 0 70 192
        0 VERTEX 10 2 20 1 30 0 70 192 0 VERTEX 10 1 20 1 30 0 70 192
        0 VERTEX 70 128 71 1 72 -2 73 3 74 4 0 SEQEND
        0 ENDBLK
        0 BLOCK 2 row 0 INSERT 2 tile 70 3 44 2 0 ENDBLK
        0 ENDSEC 0 SECTION 2 ENTITIES
        0 INSERT 2 row 8 paving 10 10 20 0 30 1 41 2 42 2 50 90
        0 POLYLINE 8 grid 70 16 71 2 72 2
        0 VERTEX 10 0 20 0 30 0 0 VERTEX 10 0 20 2 30 0 0 VERTEX 10 2 20 0 30 0 0 VERTEX 10 2 20 2 30 0 0 SEQEND
        0 MESH 8 screen 92 4 10 0 20 0 30 0 10 1 20 0 30 0 10 1 20 0 30 3 10 0 20 0 30 3
        93 5 90 4 90 0 90 1 90 2 90 3 94 0 95 0 90 0
        0 3DFACE 8 title 67 1 10 0 20 0 30 0 11 99 21 0 31 0 12 0 22 99 32 0
        0 3DSOLID 8 machine
        0 ENDSEC 0 EOF
        """.Split([' ', '\n'])
    );

    /// <summary>
    /// In millimetres, on a site 5,000 km away that is turned to face north: a wall of 4 by 0.2 by 3 m with a door's opening,
    /// a round column of radius 0.5 m, a plate with a hole, a slab with two, and a room.
    /// </summary>
    public static readonly string Ifc = ModelWriter.IfcFile(
        "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)",
        """
        #10=IFCLOCALPLACEMENT($,#11); #11=IFCAXIS2PLACEMENT3D(#12,$,#13);
        #12=IFCCARTESIANPOINT((400000123.,5000000456.,0.)); #13=IFCDIRECTION((0.,1.,0.)); #14=IFCDIRECTION((0.,0.,1.));
        #15=IFCBUILDINGSTOREY('s',$,'Level 1',$,$,#10,$,$,$,0.);
        #16=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#20),#15);
        #20=IFCWALL('w',$,'Au\X2\00DF\X0\enwand',$,$,#10,#21,$,$); #21=IFCPRODUCTDEFINITIONSHAPE($,$,(#22));
        #22=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#23)); #23=IFCEXTRUDEDAREASOLID(#24,$,#14,3000.);
        #24=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4000.,200.);
        #30=IFCOPENINGELEMENT('o',$,$,$,$,#35,#31,$,$); #31=IFCPRODUCTDEFINITIONSHAPE($,$,(#32));
        #32=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#33)); #33=IFCEXTRUDEDAREASOLID(#34,$,#14,2000.);
        #34=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1000.,400.);
        #35=IFCLOCALPLACEMENT(#10,#36); #36=IFCAXIS2PLACEMENT3D(#37,$,$); #37=IFCCARTESIANPOINT((1000.,0.,500.));
        #38=IFCRELVOIDSELEMENT('v',$,$,$,#20,#30);
        #40=IFCCOLUMN('c',$,'column',$,$,#35,#41,$,$); #41=IFCPRODUCTDEFINITIONSHAPE($,$,(#42));
        #42=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#43)); #43=IFCEXTRUDEDAREASOLID(#44,$,#14,1000.);
        #44=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#45);
        #45=IFCINDEXEDPOLYCURVE(#46,(IFCARCINDEX((1,2,3)),IFCARCINDEX((3,4,1))),.F.);
        #46=IFCCARTESIANPOINTLIST2D(((500.,0.),(0.,500.),(-500.,0.),(0.,-500.)));
        #50=IFCPLATE('p',$,'plate',$,$,#10,#51,$,$); #51=IFCPRODUCTDEFINITIONSHAPE($,$,(#52));
        #52=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(#53)); #53=IFCPOLYGONALFACESET(#54,.F.,(#55),$);
        #54=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(3000.,0.,0.),(3000.,3000.,0.),(0.,3000.,0.),
          (1000.,1000.,0.),(1000.,2000.,0.),(2000.,2000.,0.),(2000.,1000.,0.)));
        #55=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3,4),((5,6,7,8)));
        #60=IFCSPACE('a',$,'101',$,$,#10,#31,'Kitchen',$,$,$);
        #70=IFCBEAM('b',$,'beam',$,$,#10,#71,$,$); #71=IFCPRODUCTDEFINITIONSHAPE($,$,(#72));
        #72=IFCSHAPEREPRESENTATION($,'Body','AdvancedBrep',(#73)); #73=IFCADVANCEDBREP($);
        #80=IFCSLAB('s',$,'slab',$,$,#10,#81,$,$); #81=IFCPRODUCTDEFINITIONSHAPE($,$,(#82));
        #82=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#83)); #83=IFCEXTRUDEDAREASOLID(#84,$,#14,100.);
        #84=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#85,(#86,#88));
        #88=IFCINDEXEDPOLYCURVE(#89,$,$); #89=IFCCARTESIANPOINTLIST2D(((200.,200.),(700.,200.),(700.,700.),(200.,700.)));
        #85=IFCINDEXEDPOLYCURVE(#87,(IFCLINEINDEX((1,2,3,4,1))),$); #86=IFCINDEXEDPOLYCURVE(#87,(IFCLINEINDEX((5,6,7,8,5))),$);
        #87=IFCCARTESIANPOINTLIST2D(((0.,0.),(3000.,0.),(3000.,3000.),(0.,3000.),
          (1000.,1000.),(1000.,2000.),(2000.,2000.),(2000.,1000.)));
        """
    );

    /// <summary>A disc of radius 100 cm.</summary>
    public const string Step = """
        ISO-10303-21;
        HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;
        DATA;
        #1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT('turntable','turntable','',(#2));
        #4=PRODUCT_DEFINITION_FORMATION('','',#3);#5=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
        #6=PRODUCT_DEFINITION('','',#4,#5);#7=PRODUCT_DEFINITION_SHAPE('','',#6);#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);
        #9=MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',(#20),#10);
        #10=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#11,#12))REPRESENTATION_CONTEXT('',''));
        #11=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));#12=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
        #20=SHELL_BASED_SURFACE_MODEL('',(#21));#21=OPEN_SHELL('',(#22));#22=ADVANCED_FACE('',(#23),#30,.T.);
        #23=FACE_BOUND('',#24,.T.);#24=EDGE_LOOP('',(#25));#25=ORIENTED_EDGE('',*,*,#26,.T.);#26=EDGE_CURVE('',#27,#27,#29,.T.);
        #27=VERTEX_POINT('',#28);#28=CARTESIAN_POINT('',(100.,0.,0.));#29=CIRCLE('',#31,100.);#30=PLANE('',#31);
        #31=AXIS2_PLACEMENT_3D('',#32,#33,#34);#32=CARTESIAN_POINT('',(0.,0.,0.));
        #33=DIRECTION('',(0.,0.,1.));#34=DIRECTION('',(1.,0.,0.));
        ENDSEC;
        END-ISO-10303-21;
        """;

    /// <summary>
    /// A post 1 m high. On it a 2 m arm turns about Z; along the arm slides a ball, and its twin goes the other way.
    /// </summary>
    public const string Urdf = """
        <robot name="crane">
          <link name="post">
            <visual><origin xyz="0 0 0.5"/><geometry><cylinder radius="0.1" length="1"/></geometry></visual>
          </link>
          <link name="arm">
            <visual><origin xyz="1 0 0" rpy="0 1.5707963268 0"/><geometry><box size="0.2 0.2 2"/></geometry></visual>
          </link>
          <link name="ball"><visual><geometry><sphere radius="0.25"/></geometry></visual></link>
          <link name="twin"><visual><geometry><sphere radius="0.25"/></geometry></visual></link>
          <joint name="turn" type="revolute">
            <parent link="post"/><child link="arm"/><origin xyz="0 0 1"/><axis xyz="0 0 2"/><limit lower="-2" upper="2"/>
          </joint>
          <joint name="slide" type="prismatic"><parent link="arm"/><child link="ball"/><limit lower="0" upper="2"/></joint>
          <joint name="follow" type="prismatic">
            <parent link="arm"/><child link="twin"/><mimic joint="slide" multiplier="-1" offset="0.5"/>
          </joint>
        </robot>
        """;

    /// <summary>
    /// A triangle whose tip is bound to a bone. In two seconds the bone rises by 4 m. Beside it stands a copy with no skin.
    /// </summary>
    public static readonly string Gltf = $$"""
        { "asset": { "version": "2.0" }, "scenes": [{ "nodes": [0, 1, 3] }],
          "nodes": [
            { "name": "flag", "mesh": 0, "skin": 0, "translation": [50, 0, 0] },
            { "name": "root", "children": [2] }, { "name": "bone", "translation": [0, 1, 0] },
            { "name": "sign", "mesh": 0, "scale": [2, 2, 2], "translation": [3, 0, 0] }],
          "skins": [{ "joints": [1, 2], "inverseBindMatrices": 5 }],
          "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "WEIGHTS_0": 1, "JOINTS_0": 2 }, "material": 0 }] }],
          "materials": [{ "normalTexture": { "index": 0 } }], "textures": [{ "source": 0 }], "images": [{ "uri": "lost.png" }],
          "animations": [{ "name": "Raise", "samplers": [{ "input": 3, "output": 4 }],
            "channels": [{ "sampler": 0, "target": { "node": 2, "path": "translation" } }] }],
          "accessors": [
            { "bufferView": 0, "byteOffset": 0, "componentType": 5126, "count": 3, "type": "VEC3" },
            { "bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC4" },
            { "bufferView": 0, "byteOffset": 244, "componentType": 5121, "count": 3, "type": "VEC4" },
            { "bufferView": 0, "byteOffset": 84, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [2] },
            { "bufferView": 0, "byteOffset": 92, "componentType": 5126, "count": 2, "type": "VEC3" },
            { "bufferView": 0, "byteOffset": 116, "componentType": 5126, "count": 2, "type": "MAT4" }],
          "bufferViews": [{ "buffer": 0, "byteLength": 256 }],
          "buffers": [{ "byteLength": 256, "uri": "{{GltfData}}" }] }
        """;

    /// <summary>
    /// An object that is used twice by a component of another part of the package, and moved by its build item.
    /// </summary>
    public static readonly byte[] ThreeMf = ModelWriter.Zip3mf(
        """
        <model unit="meter" xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06"><resources>
        <object id="2" name="pair"><components><component objectid="1" p:path="/3D/tile.model"/>
        <component objectid="1" p:path="/3D/tile.model" transform="0 1 0 -1 0 0 0 0 1 0 0 2"/></components></object>
        </resources><build><item objectid="2" transform="1 0 0 0 1 0 0 0 1 10 0 0"/></build></model>
        """,
        (
            "3D/tile.model",
            """
            <model><resources><object id="1" name="tile"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="3" y="0" z="0"/>
            <vertex x="0" y="1" z="0"/></vertices><triangles><triangle v1="0" v2="1" v3="2"/></triangles>
            </mesh></object></resources></model>
            """
        )
    );

    public static string GltfData => "data:application/octet-stream;base64," + Convert.ToBase64String(GltfBuffer);

    public static byte[] GltfBuffer =>
        [
            .. new float[][]
            {
                [0, 0, 0, 1, 0, 0, 0, 1, 0], // Positions.
                [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0], // Weights.
                [0, 2],
                [0, 1, 0, 0, 5, 0], // Times, and the bone's translations.
                [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
                [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1],
            }
                .SelectMany(numbers => numbers)
                .SelectMany(BitConverter.GetBytes),
            0,
            0,
            0,
            0,
            0,
            0,
            0,
            0,
            1,
            0,
            0,
            0, // Joints.
        ];

    /// <summary>A box of 2 by 3 by 1 m, in any format that <see cref="ModelWriter"/> writes.</summary>
    public static byte[] Box(string format) =>
        ModelWriter.Of([Shapes.Static(Shapes.Cuboid(default, new(2, 3, 1)), "box")], SceneAxes.World).Write(format);

    public static string BoxText(string format) => Encoding.UTF8.GetString(Box(format));
}
