#nullable enable
using System;
using System.Runtime.InteropServices;

namespace Levelpipe
{
    /// <summary>The functions of the C headers. Text crosses as UTF-8 bytes, alike on every runtime.</summary>
    internal static class Native
    {
        // Not "levelpipe": Windows would take that for this assembly.
        private const string Library = "levelpipe_native";

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        internal delegate double Constraint(IntPtr layout, IntPtr context);

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        internal delegate byte Listener(News news, IntPtr name, IntPtr bytes, nuint length, IntPtr context);

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        internal delegate byte Visitor(IntPtr layout, IntPtr context);

        [DllImport(Library)]
        internal static extern IntPtr lp_version();
        [DllImport(Library)]
        internal static extern IntPtr lp_status_text(Status status);

        [DllImport(Library)]
        internal static extern int lp_messages_count(IntPtr messages);
        [DllImport(Library)]
        internal static extern IntPtr lp_messages_text(IntPtr messages, int index);
        [DllImport(Library)]
        internal static extern IntPtr lp_messages_file(IntPtr messages, int index);
        [DllImport(Library)]
        internal static extern int lp_messages_line(IntPtr messages, int index);
        [return: MarshalAs(UnmanagedType.U1)]
        [DllImport(Library)]
        internal static extern bool lp_messages_is_warning(IntPtr messages, int index);
        [DllImport(Library)]
        internal static extern void lp_messages_free(IntPtr messages);

        [DllImport(Library)]
        internal static extern Status lp_level_read(
            byte[]? name, byte[]? text, nuint length, out LevelHandle level, out IntPtr messages);
        [DllImport(Library)]
        internal static extern IntPtr lp_level_name(LevelHandle level);
        [DllImport(Library)]
        internal static extern void lp_level_free(IntPtr level);

        [DllImport(Library)]
        internal static extern Status lp_generator_new(LevelHandle level, out GeneratorHandle generator);
        [DllImport(Library)]
        internal static extern void lp_generator_set_timeout(GeneratorHandle generator, double seconds);
        [DllImport(Library)]
        internal static extern Status lp_generator_add_constraint(
            GeneratorHandle generator, Constraint constraint, IntPtr context, double weight);
        [DllImport(Library)]
        internal static extern Status lp_generator_run(
            GeneratorHandle generator, ulong seed, out LayoutHandle layout, out IntPtr messages);
        [DllImport(Library)]
        internal static extern void lp_generator_cancel(IntPtr generator);
        [DllImport(Library)]
        internal static extern void lp_generator_resume(GeneratorHandle generator);
        [DllImport(Library)]
        internal static extern void lp_generator_free(IntPtr generator);

        [DllImport(Library)]
        internal static extern Status lp_layout_read(
            LevelHandle level, byte[]? name, byte[]? text, nuint length, out LayoutHandle layout, out IntPtr messages);
        [DllImport(Library)]
        internal static extern Status lp_layout_write(LayoutHandle layout, out IntPtr text);
        [DllImport(Library)]
        internal static extern ulong lp_layout_seed(LayoutHandle layout);
        [DllImport(Library)]
        internal static extern double lp_layout_soft_score(LayoutHandle layout);
        [DllImport(Library)]
        internal static extern void lp_layout_free(IntPtr layout);
        [DllImport(Library)]
        internal static extern int lp_layout_room_count(LayoutHandle layout);
        [DllImport(Library)]
        internal static extern int lp_layout_find_room(LayoutHandle layout, byte[]? id);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_room_id(LayoutHandle layout, int room);
        [return: MarshalAs(UnmanagedType.U1)]
        [DllImport(Library)]
        internal static extern bool lp_layout_room_is_corridor(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern int lp_layout_room_floor(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_room_shape(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern double lp_layout_room_scale(LayoutHandle layout, int room);
        [return: MarshalAs(UnmanagedType.U1)]
        [DllImport(Library)]
        internal static extern bool lp_layout_room_is_mirrored(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern double lp_layout_room_turn(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern Point lp_layout_room_at(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern int lp_layout_room_corner_count(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern Point lp_layout_room_corner(LayoutHandle layout, int room, int corner);
        [DllImport(Library)]
        internal static extern Point lp_layout_room_centre(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern int lp_layout_room_storeys(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern int lp_layout_room_stretch_count(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern double lp_layout_room_stretch(LayoutHandle layout, int room, int cut);
        [DllImport(Library)]
        internal static extern int lp_layout_room_path_count(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern Point lp_layout_room_path(LayoutHandle layout, int room, int point);
        [DllImport(Library)]
        internal static extern int lp_layout_room_point_count(LayoutHandle layout, int room);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_room_point_name(LayoutHandle layout, int room, int point);
        [DllImport(Library)]
        internal static extern Point lp_layout_room_point(LayoutHandle layout, int room, int point);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_room_data(LayoutHandle layout, int room, byte[]? key);
        [DllImport(Library)]
        internal static extern int lp_layout_door_count(LayoutHandle layout);
        [DllImport(Library)]
        internal static extern int lp_layout_door_room(LayoutHandle layout, int door, int side);
        [DllImport(Library)]
        internal static extern Point lp_layout_door_end(LayoutHandle layout, int door, int end);
        [DllImport(Library)]
        internal static extern Point lp_layout_door_facing(LayoutHandle layout, int door);
        [return: MarshalAs(UnmanagedType.U1)]
        [DllImport(Library)]
        internal static extern bool lp_layout_door_is_stair(LayoutHandle layout, int door);
        [return: MarshalAs(UnmanagedType.U1)]
        [DllImport(Library)]
        internal static extern bool lp_layout_door_is_open(LayoutHandle layout, int door);
        [return: MarshalAs(UnmanagedType.U1)]
        [DllImport(Library)]
        internal static extern bool lp_layout_door_is_extra(LayoutHandle layout, int door);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_door_kind(LayoutHandle layout, int door);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_door_lock(LayoutHandle layout, int door);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_door_data(LayoutHandle layout, int door, byte[]? key);
        [DllImport(Library)]
        internal static extern int lp_layout_bridge_count(LayoutHandle layout);
        [DllImport(Library)]
        internal static extern int lp_layout_bridge_room(LayoutHandle layout, int bridge, int side);
        [DllImport(Library)]
        internal static extern Point lp_layout_bridge_at(LayoutHandle layout, int bridge);
        [DllImport(Library)]
        internal static extern int lp_layout_opening_count(LayoutHandle layout);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_opening_kind(LayoutHandle layout, int opening);
        [DllImport(Library)]
        internal static extern int lp_layout_opening_room(LayoutHandle layout, int opening);
        [DllImport(Library)]
        internal static extern Point lp_layout_opening_end(LayoutHandle layout, int opening, int end);
        [DllImport(Library)]
        internal static extern Point lp_layout_opening_facing(LayoutHandle layout, int opening);
        [DllImport(Library)]
        internal static extern int lp_layout_rule_count(LayoutHandle layout);
        [DllImport(Library)]
        internal static extern int lp_layout_rule_line(LayoutHandle layout, int rule);
        [DllImport(Library)]
        internal static extern double lp_layout_rule_missed_by(LayoutHandle layout, int rule);

        [DllImport(Library)]
        internal static extern IntPtr lp_filter_name(IntPtr filter);
        [DllImport(Library)]
        internal static extern IntPtr lp_filter_summary(IntPtr filter);
        [DllImport(Library)]
        internal static extern IntPtr lp_filter_option_name(IntPtr filter, int option);
        [DllImport(Library)]
        internal static extern IntPtr lp_filter_option_argument(IntPtr filter, int option);
        [DllImport(Library)]
        internal static extern IntPtr lp_filter_option_help(IntPtr filter, int option);
        [DllImport(Library)]
        internal static extern IntPtr lp_filter_option_choice(IntPtr filter, int option, int choice);

        [DllImport(Library)]
        internal static extern PipelineHandle lp_pipeline_new();
        [DllImport(Library)]
        internal static extern Status lp_pipeline_add(PipelineHandle pipeline, IntPtr filter);
        [DllImport(Library)]
        internal static extern Status lp_pipeline_set(PipelineHandle pipeline, byte[]? option, byte[]? value);
        [DllImport(Library)]
        internal static extern Status lp_pipeline_add_file(
            PipelineHandle pipeline, byte[]? name, byte[]? bytes, nuint length);
        [DllImport(Library)]
        internal static extern Status lp_pipeline_add_input(
            PipelineHandle pipeline, byte[]? name, byte[]? bytes, nuint length);
        [DllImport(Library)]
        internal static extern Status lp_pipeline_use_disk(PipelineHandle pipeline);
        [DllImport(Library)]
        internal static extern Status lp_pipeline_listen(PipelineHandle pipeline, Listener listener, IntPtr context);
        [DllImport(Library)]
        internal static extern Status lp_pipeline_visit(PipelineHandle pipeline, Visitor visitor, IntPtr context);
        [DllImport(Library)]
        internal static extern IntPtr lp_pipeline_format(PipelineHandle pipeline);
        [return: MarshalAs(UnmanagedType.U1)]
        [DllImport(Library)]
        internal static extern bool lp_pipeline_is_binary(PipelineHandle pipeline);
        [DllImport(Library)]
        internal static extern Status lp_pipeline_run(PipelineHandle pipeline);
        [DllImport(Library)]
        internal static extern void lp_pipeline_cancel(IntPtr pipeline);
        [DllImport(Library)]
        internal static extern int lp_pipeline_done(PipelineHandle pipeline);
        [DllImport(Library)]
        internal static extern int lp_pipeline_total(PipelineHandle pipeline);
        [DllImport(Library)]
        internal static extern IntPtr lp_pipeline_output(PipelineHandle pipeline, out nuint length);
        [DllImport(Library)]
        internal static extern int lp_pipeline_file_count(PipelineHandle pipeline);
        [DllImport(Library)]
        internal static extern IntPtr lp_pipeline_file_name(PipelineHandle pipeline, int file);
        [DllImport(Library)]
        internal static extern IntPtr lp_pipeline_file(PipelineHandle pipeline, int file, out nuint length);
        [DllImport(Library)]
        internal static extern IntPtr lp_pipeline_log(PipelineHandle pipeline);
        [DllImport(Library)]
        internal static extern IntPtr lp_pipeline_messages(IntPtr pipeline);
        [DllImport(Library)]
        internal static extern void lp_pipeline_free(IntPtr pipeline);

        [DllImport(Library)]
        internal static extern int lp_layout_piece_count(LayoutHandle layout, PieceKind kind);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_piece_name(LayoutHandle layout, PieceKind kind, int piece);
        [DllImport(Library)]
        internal static extern int lp_layout_piece_room(LayoutHandle layout, PieceKind kind, int piece);
        [DllImport(Library)]
        internal static extern Point lp_layout_piece_at(LayoutHandle layout, PieceKind kind, int piece);
        [DllImport(Library)]
        internal static extern double lp_layout_piece_z(LayoutHandle layout, PieceKind kind, int piece);
        [DllImport(Library)]
        internal static extern double lp_layout_piece_facing(LayoutHandle layout, PieceKind kind, int piece);
        [DllImport(Library)]
        internal static extern double lp_layout_piece_size(LayoutHandle layout, PieceKind kind, int piece, int axis);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_piece_data(LayoutHandle layout, PieceKind kind, int piece, byte[]? key);
        [DllImport(Library)]
        internal static extern IntPtr lp_layout_door_key(LayoutHandle layout, int door, int key);
        [DllImport(Library)]
        internal static extern int lp_layout_start_room(LayoutHandle layout);
        [DllImport(Library)]
        internal static extern int lp_layout_goal_room(LayoutHandle layout);

        [DllImport(Library)]
        internal static extern IntPtr lp_filter_at(int index);
        [DllImport(Library)]
        internal static extern IntPtr lp_filter_find(byte[]? name);
    }
}
