! @TITLE@
!
! The calls of splitburn.h, which describes them. Mass fractions are x(species, cell), and memos m(byte, cell).
! A memo or the statuses may be left out.
module splitburn
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int8_t, c_ptr
  implicit none

  integer, parameter :: splitburn_species_count = @SPECIES@, splitburn_memo_bytes = @MEMO_BYTES@
  character(len=6), parameter :: splitburn_species(splitburn_species_count) = [character(len=6) :: &
    @NAMES@]
  integer, parameter :: splitburn_protons(splitburn_species_count) = [ &
    @PROTONS@]
  integer, parameter :: splitburn_nucleons(splitburn_species_count) = [ &
    @NUCLEONS@]

  enum, bind(c)
    enumerator :: splitburn_done, splitburn_bad_input, splitburn_out_of_steps, splitburn_no_temperature
    enumerator :: splitburn_lost_entropy, splitburn_out_of_room
  end enum

  type, bind(c) :: splitburn_work
    real(c_double) :: steps, rejected_steps, fallback_steps, repeated_burns
  end type

  type, bind(c) :: splitburn_state
    real(c_double) :: temperature = 0, energy = 0, pressure = 0, sound_speed = 0, heat_capacity = 0
  end type

  interface
    type(c_ptr) function splitburn_create() bind(c)
      import
    end function

    subroutine splitburn_destroy(workspace) bind(c)
      import
      type(c_ptr), value :: workspace
    end subroutine

    integer(c_int) function splitburn_burn(workspace, density, duration, temperature, mass_fractions, &
                                           energy_release, memo) bind(c)
      import
      type(c_ptr), value :: workspace
      real(c_double), value :: density, duration
      real(c_double), intent(inout) :: temperature, mass_fractions(splitburn_species_count), energy_release
      integer(c_int8_t), intent(inout), optional :: memo(splitburn_memo_bytes)
    end function

    integer(c_int) function splitburn_burn_cells(workspace, count, density, duration, temperature, mass_fractions, &
                                                 energy_release, memos, statuses) bind(c)
      import
      type(c_ptr), value :: workspace
      integer(c_int), value :: count
      real(c_double), intent(in) :: density(count)
      real(c_double), value :: duration
      real(c_double), intent(inout) :: temperature(count), mass_fractions(splitburn_species_count, count)
      real(c_double), intent(inout) :: energy_release(count)
      integer(c_int8_t), intent(inout), optional :: memos(splitburn_memo_bytes, count)
      integer(c_int), intent(out), optional :: statuses(count)
    end function

    subroutine splitburn_work_done(workspace, work) bind(c)
      import
      type(c_ptr), value :: workspace
      type(splitburn_work), intent(out) :: work
    end subroutine

    integer(c_int) function splitburn_eos_from_temperature(workspace, density, mass_fractions, state) bind(c)
      import
      type(c_ptr), value :: workspace
      real(c_double), value :: density
      real(c_double), intent(in) :: mass_fractions(splitburn_species_count)
      type(splitburn_state), intent(inout) :: state
    end function

    integer(c_int) function splitburn_eos_from_energy(workspace, density, mass_fractions, state) bind(c)
      import
      type(c_ptr), value :: workspace
      real(c_double), value :: density
      real(c_double), intent(in) :: mass_fractions(splitburn_species_count)
      type(splitburn_state), intent(inout) :: state
    end function
  end interface
end module
