from dataclasses import replace


def copies(conference, count):
    """Side by side in the same sessions, each with its own people. A room suits a track as its original does."""
    tracks, rooms, numbers = len(conference.tracks), len(conference.rooms), range(count)

    def named(names, copy):
        return tuple(f"{name} {copy + 1}" for name in names)

    def in_every_room(penalties):
        return {room + copy * rooms: penalty for room, penalty in penalties.items() for copy in numbers}

    def talk(each, copy):
        return replace(
            each,
            reference=f"{each.reference} {copy + 1}",
            track=each.track + copy * tracks,
            presenters=named(each.presenters, copy),
            attendees=named(each.attendees, copy),
            room_penalties=in_every_room(each.room_penalties),
        )

    def table(penalties, row_step, column_step):
        return {
            (row + copy * row_step, column + copy * column_step): penalty
            for (row, column), penalty in penalties.items()
            for copy in numbers
        }

    return replace(
        conference,
        submissions=tuple(talk(each, copy) for copy in numbers for each in conference.submissions),
        tracks=tuple(
            replace(each, name=f"{each.name} {copy + 1}", chairs=named(each.chairs, copy))
            for copy in numbers
            for each in conference.tracks
        ),
        rooms=tuple(name for copy in numbers for name in named(conference.rooms, copy)),
        track_session=table(conference.track_session, tracks, 0),
        track_room=table(table(conference.track_room, tracks, 0), 0, rooms),
        session_room=table(conference.session_room, 0, rooms),
        similar_tracks=table(conference.similar_tracks, tracks, tracks),
    )
