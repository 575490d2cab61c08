- name: Collect Lunmark snapshots
  hosts: all
  gather_facts: false
  become: "{{ lunmark_become | default(true) }}"
  vars:
    directory: "{{ snapshot_directory | default(lookup('env', 'PWD') + '/snapshots') }}"
  tasks:
    - name: Distribute the team's labels
      ansible.builtin.copy:
        src: "{{ lunmark_labels }}"
        dest: "{{ lunmark_labels_directory | default('/etc/lunmark/labels.d') }}/"
        mode: "0644"
        directory_mode: "0755"
      when: lunmark_labels is defined

    - name: Look for lunmark-cli
      ansible.builtin.shell: command -v lunmark-cli
      register: program
      changed_when: false
      failed_when: false

    - name: List the volumes
      ansible.builtin.command:
        argv: "{{ ['lunmark-cli', 'list', '--json', '--read-only'] + lunmark_sources | default(['this-host']) }}"
      register: listing
      changed_when: false
      # Status 3 means that some paths failed, which the snapshot records.
      failed_when: listing.rc not in [0, 3]
      when: program.rc == 0

    - name: Record a host that lacks Lunmark
      ansible.builtin.command:
        cmd: sh -s
        stdin: "{{ lookup('pipe', 'lunmark-cli collector') }}"
      register: recording
      changed_when: false
      when: program.rc != 0

    - name: Make the directory
      ansible.builtin.file:
        path: "{{ directory }}"
        state: directory
        mode: "0755"
      delegate_to: localhost
      become: false
      run_once: true

    - name: Save the snapshot or the recording
      ansible.builtin.copy:
        content: "{{ (listing if program.rc == 0 else recording).stdout | string }}\n"
        dest: "{{ directory }}/{{ inventory_hostname }}.{{ 'json' if program.rc == 0 else 'lunmark' }}"
        mode: "0644"
      delegate_to: localhost
      become: false
